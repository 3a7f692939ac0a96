#include "generator/input/sections/overrides.hpp"

#include <map>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {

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
      draft.diagnostics.error(
          id->where, fmt::format("{} is listed twice; the first is at {}", in_quotes(id->text),
                                 first->second.to_string()));
    }
  }
  return overrides;
}

}  // namespace relplan
