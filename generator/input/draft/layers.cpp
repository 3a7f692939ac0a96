#include "generator/input/draft/layers.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "generator/number/decimal.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

bool merges_by_entry(const Node& list) {
  const auto items = list.children();
  return list.is_list() && !items.empty() && list.key != "members" && list.key != "holidays" &&
         list.key != "away" &&
         std::ranges::all_of(items, [](const Node& item) { return !entry_name(item).empty(); });
}

/// Each child of `top` goes over the child of `base` with its name, or else at the end.
template <typename Name>
std::vector<Node> merged_children(const Node& base, const Node& top, const Name& name_of_child) {
  std::vector<Node> children(base.children().begin(), base.children().end());
  std::unordered_map<std::string, std::size_t> unmatched;
  for (std::size_t i = 0; i < children.size(); ++i) {
    unmatched.emplace(name_of_child(children[i]), i);
  }
  for (const Node& child : top.children()) {
    // A name that `top` repeats is added again, for the reader to report.
    if (const auto match = unmatched.extract(name_of_child(child))) {
      children[match.mapped()] = overlay(children[match.mapped()], child);
    } else {
      children.push_back(child);
    }
  }
  return children;
}

/// A table is told by its name, but only once it has failed as a scenario.
Node parse_layer(const fs::path& path, const std::optional<Location>& named_at,
                 Diagnostics& diagnostics) {
  constexpr std::array<std::string_view, 8> table_suffixes{".csv",  ".tsv",  ".tab", ".md",
                                                           ".xlsx", ".xlsm", ".xls", ".ods"};
  std::error_code missing;
  const bool named_as_table =
      std::ranges::count(table_suffixes, ascii_lower(path.extension().string())) > 0 &&
      fs::is_regular_file(path, missing);
  try {
    Node layer = parse_yaml_file(path, diagnostics, named_at);
    const bool is_rows = layer.is_scalar() && layer.text.find_first_of(",;\t") != std::string::npos;
    if (named_as_table ? layer.find("requirements") != nullptr || layer.find("extends") != nullptr
                       : !is_rows) {
      return layer;
    }
  } catch (const InputError&) {
    if (!named_as_table) {
      throw;
    }
  }
  fail_at({source_of_file(path.string())},
          "this is a table, not a scenario; 'relplan init --from TABLE' writes a scenario that "
          "reads it");
}

Node load_chain(const fs::path& path, const std::optional<Location>& named_at,
                std::vector<fs::path>& chain, Diagnostics& diagnostics) {
  Node layer = parse_layer(path, named_at, diagnostics);
  require_readable_layer(layer);
  chain.push_back(path);
  const Node* extends = layer.find("extends");
  if (extends == nullptr) {
    return layer;
  }
  if (!extends->is_scalar()) {
    fail_at(extends->where, "extends must be the path of one file");
  }
  const fs::path base_path = extends->where.resolve(extends->text);
  const bool cyclic = std::ranges::any_of(chain, [&](const fs::path& earlier) {
    std::error_code missing;
    return fs::equivalent(earlier, base_path, missing);
  });
  if (cyclic) {
    std::string cycle;
    for (const fs::path& earlier : chain) {
      cycle += earlier.string() + " -> ";
    }
    fail_at(extends->where,
            "the files extend each other in a cycle: " + cycle + base_path.string());
  }
  if (chain.size() == max_extends_depth) {
    fail_at(extends->where, "more than {} files extend each other", max_extends_depth);
  }
  Node whole =
      overlay(load_chain(base_path, extends->where, chain, diagnostics), without_extends(layer));
  whole.where = layer.where;
  return whole;
}

}  // namespace

void require_readable_layer(const Node& document) {
  if (document.is_null()) {
    fail_at({document.where.source}, "the file is empty; 'relplan init' writes a starter scenario");
  }
  if (!document.is_map()) {
    fail_at(document.where, "a scenario must be a map with the keys 'teams' and 'requirements'");
  }
  const Node* version = document.find("version");
  if (version == nullptr) {
    return;
  }
  const Decimal number = Decimal::parse(version->text).value_or(0);
  if (number > format_version) {
    fail_at(version->where,
            "this scenario has version {}, but relplan {} reads up to version {}; upgrade relplan",
            number.to_string(), relplan_version, format_version);
  }
  if (number < 1 || !number.is_whole()) {
    fail_at(version->where, "version is that of the file format, and must be {}", format_version);
  }
}

std::string entry_name(const Node& entry) {
  for (const std::string_view key : {"id", "team", "name"}) {
    if (const Node* name = entry.entry(key)) {
      return name->text;
    }
  }
  const Node* from = entry.entry("from");
  const Node* to = entry.entry("to");
  return from != nullptr && to != nullptr ? from->text + "." + to->text : "";
}

Node load_layers(const fs::path& path, Diagnostics& diagnostics) {
  std::vector<fs::path> chain;
  return load_chain(path, std::nullopt, chain, diagnostics);
}

Node overlay(const Node& base, const Node& top) {
  if (is_table(base) && merges_by_entry(top)) {
    return overlay(base, Node::map({top.keyed("changes", top.key_where)}, top.where));
  }
  // A grid is one study, and the users' own keys are only there for their anchors.
  if (top.key == "grid" || top.key.starts_with("x-")) {
    return top;
  }
  if (base.is_map() && top.is_map()) {
    return base.with_children(
        merged_children(base, top, [](const Node& child) { return child.key; }));
  }
  if (merges_by_entry(base) && merges_by_entry(top)) {
    return base.with_children(merged_children(base, top, [](const Node& child) {
      // The length tells the pair "a.b" to "c" from "a" to "b.c".
      const Node* from = child.entry("from");
      return entry_name(child) + "/" + std::to_string(from != nullptr ? from->text.size() : 0);
    }));
  }
  return top;
}

}  // namespace relplan
