#pragma once

#include <string>

#include "generator/input/families/family.hpp"

namespace relplan {

/// Appends the releases, teams, stories and rule of a backlog as trackers have it. Gives the number
/// of people in all teams.
Decimal draw_everyday(const FamilyMember& member, std::string& yaml);

}  // namespace relplan
