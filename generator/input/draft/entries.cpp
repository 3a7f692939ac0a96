#include "generator/input/draft/entries.hpp"

#include <algorithm>
#include <map>

#include "generator/input/draft/recorder.hpp"

namespace relplan {

Node entries_of(const Node& section, TableReader read_table, Draft& draft) {
  if (!is_table(section)) {
    return section;
  }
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

std::vector<RequirementOverride> read_requirement_overrides(
    const Fields& section, std::string_view what, std::initializer_list<std::string_view> keys,
    Draft& draft) {
  std::vector<RequirementOverride> overrides;
  std::map<RequirementIndex, Location> seen;
  for (const Node& entry : section.list("requirements")) {
    const Fields fields(entry, what, keys, draft.diagnostics);
    const auto requirement = draft.requirements.resolve(fields, "id", draft.diagnostics);
    if (!requirement) {
      continue;
    }
    const Node* id = fields.entry("id");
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
