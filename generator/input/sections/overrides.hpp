#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "generator/input/draft/draft.hpp"

namespace relplan {

/// No estimate is wrong by more than this factor; a larger one is a percentage by mistake.
inline constexpr int max_estimate_factor = 20;

/// One entry of a `requirements` list that gives a requirement values of its own.
struct RequirementOverride {
  RequirementIndex requirement = 0;
  Fields fields;
};

/// The entries of the section's `requirements` list, whose `keys` include "id".
/// Reports and leaves out those with an unknown or repeated id.
std::vector<RequirementOverride> read_requirement_overrides(
    const Fields& section, std::string_view what, std::initializer_list<std::string_view> keys,
    Draft& draft);

}  // namespace relplan
