#include <charconv>
#include <filesystem>
#include <system_error>

#include "generator/files/file_io.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/limits.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

void select_in_baseline(std::span<const Node> ids, Draft& draft) {
  for (const Node& id : ids) {
    if (const auto requirement = draft.requirements.resolve(id, draft.diagnostics)) {
      draft.scenario.baseline->selected[*requirement] = true;
    }
  }
}

/// JSON may spell a letter such as an emoji as two escapes, where YAML needs one.
std::string with_surrogates_joined(std::string_view json) {
  const auto surrogate = [json](std::size_t at, unsigned first) -> std::optional<unsigned> {
    if (at + 6 > json.size() || json.substr(at, 2) != "\\u") {
      return std::nullopt;
    }
    unsigned code = 0;
    std::from_chars(json.data() + at + 2, json.data() + at + 6, code, 16);
    return code >= first && code < first + 0x400 ? std::optional(code - first) : std::nullopt;
  };
  std::string yaml;
  for (std::size_t at = 0; at < json.size();) {
    const auto high = surrogate(at, 0xD800);
    if (const auto low = high ? surrogate(at + 6, 0xDC00) : std::nullopt) {
      yaml += fmt::format("\\U{:08X}", 0x10000 + (*high << 10U) + *low);
      at += 12;
    } else {
      const std::size_t length = json[at] == '\\' ? 2 : 1;
      yaml += json.substr(at, length);
      at += length;
    }
  }
  return yaml;
}

void read_baseline_result(const std::string& name, const Location& where, Draft& draft) {
  std::filesystem::path path = where.resolve(name);
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    path /= "result.json";
  }
  // JSON is YAML, and this parser keeps the place of each id.
  const Node result =
      parse_yaml(with_surrogates_joined(read_input_file(path, max_yaml_bytes, where)),
                 source_of_file(path.string()), draft.diagnostics);
  draft.scenario.table_files.push_back(path.string());

  const Node* status = result.is_map() ? result.find("status") : nullptr;
  const Node* selected = result.is_map() ? result.find("selected") : nullptr;
  if (status != nullptr && status->text != "optimal" && status->text != "feasible") {
    draft.diagnostics.error(where, fmt::format("{} holds no plan: its status is {}",
                                               in_quotes(name), in_quotes(status->text)));
  } else if (selected == nullptr || !selected->is_list()) {
    draft.diagnostics.error(
        where, fmt::format("{} is not a result: it has no list 'selected'", in_quotes(name)));
  } else {
    select_in_baseline(selected->children(), draft);
  }
}

}  // namespace

void read_baseline(const Node& section, Draft& draft) {
  const Fields fields(section, "'baseline'", {"result", "selected", "change_cost"},
                      draft.diagnostics);
  draft.scenario.baseline =
      Baseline{.selected = std::vector<bool>(draft.scenario.requirements.size()),
               .change_cost = fields.number("change_cost", non_negative).value_or(0),
               .where = section.where};
  if (!section.is_map()) {
    return;
  }
  const Node* result = fields.find("result");
  if ((result != nullptr) == (fields.find("selected") != nullptr)) {
    draft.diagnostics.error(
        section.where,
        result != nullptr
            ? "'baseline' has both 'result' and 'selected'; remove one, or set it to null"
            : "'baseline' needs 'result' (a result.json) or 'selected' (a list of ids)");
  } else if (result == nullptr) {
    select_in_baseline(fields.list("selected"), draft);
  } else if (const auto name = fields.text("result")) {
    read_baseline_result(*name, result->where, draft);
  }
}

}  // namespace relplan
