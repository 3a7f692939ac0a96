#include "generator/input/draft/entries.hpp"

#include <algorithm>
#include <map>

#include "generator/input/draft/recorder.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

Node changed_rows(const Node& section, TableReader read_table, Draft& draft) {
  Node rows = read_table(section, draft);
  if (draft.recorder != nullptr) {
    rows = draft.recorder->stamped(rows, section.key);
  }
  const Node* changes = section.find("changes");
  if (changes == nullptr ||
      items_of(*changes, "change", max_requirements, draft.diagnostics).empty()) {
    return rows;
  }
  if (rows.children().empty()) {
    return *changes;
  }
  Node changed = overlay(rows, *changes);
  const std::size_t row_count = std::min(rows.children().size(), changed.children().size());
  for (const Node& added : changed.children().subspan(row_count)) {
    if (added.must_exist) {
      draft.diagnostics.error(added.where,
                              "the table has no " + in_quotes(added.entry("id")->text));
    }
  }
  return changed;
}

}  // namespace

Node entries_of(const Node& section, TableReader read_table, Draft& draft) {
  return is_table(section) ? changed_rows(section, read_table, draft) : section;
}

std::span<const Node> items_of(const Node& list, std::string_view noun, std::size_t limit,
                               Diagnostics& diagnostics) {
  if (!list.is_list()) {
    diagnostics.error(list.where,
                      "{0}s must be a list such as [{{id: ...}}], with one entry a {0}, or a "
                      "table: {{file: ...}}",
                      noun);
    return {};
  }
  if (list.children().size() > limit) {
    fail_at(list.children()[limit].where, "more than {} {}s", limit, noun);
  }
  return list.children();
}

std::optional<TeamIndex> required_team(const Fields& fields, std::string_view key, Draft& draft) {
  const Node* id = fields.require(key);
  return id != nullptr ? draft.teams.resolve(*id, draft.diagnostics) : std::nullopt;
}

std::vector<RequirementOverride> read_requirement_overrides(
    const Fields& section, std::string_view what, std::initializer_list<std::string_view> keys,
    Draft& draft) {
  std::vector<RequirementOverride> overrides;
  std::map<RequirementIndex, Location> seen;
  for (const Node& entry : section.list("requirements")) {
    const Fields fields(entry, what, keys, draft.diagnostics);
    const Node* id = fields.require("id");
    const auto requirement =
        id != nullptr ? draft.requirements.resolve(*id, draft.diagnostics) : std::nullopt;
    if (!requirement) {
      continue;
    }
    const auto [first, is_new] = seen.emplace(*requirement, id->where);
    if (is_new) {
      overrides.push_back({*requirement, fields});
    } else {
      draft.diagnostics.error(id->where, "{} is listed twice; the first is at {}",
                              in_quotes(id->text), first->second.to_string());
    }
  }
  return overrides;
}

}  // namespace relplan
