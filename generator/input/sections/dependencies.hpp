#pragma once

#include <map>
#include <string>

#include "generator/input/sections/sections.hpp"

namespace relplan {

/// Takes the dependencies that a requirement's `node` states, in place of any of the same keys.
void read_links(const Node& node, const Fields& fields, RequirementIndex index, Draft& draft);
/// Turns the draft's links into the scenario's dependencies, once all requirements are known.
void resolve_links(Draft& draft);
/// By requirement, the keys that state its dependencies, each after a comma.
std::map<RequirementIndex, std::string> link_keys(const ScenarioText& out);

}  // namespace relplan
