#pragma once

#include <string>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan::reporting {

/// The requirements divided by an attribute, or by team.
struct Grouping {
  std::string name;                 ///< "theme"
  std::vector<std::string> labels;  ///< That of the requirements with no value is last.
  /// By requirement: its groups, at least one.
  std::vector<std::vector<std::size_t>> groups_of;
};

/// By each attribute that is text with few values; `theme` first.
std::vector<Grouping> attribute_groupings(const Scenario& scenario);

/// For a roadmap's lanes: by the first of those, else by the team with the most work on a
/// requirement. With neither, one group with no label.
Grouping lane_grouping(const Scenario& scenario);

/// The values as typed: "north; south". "" if the requirement has none.
std::string attribute_text(const Requirement& requirement, AttributeIndex name);

}  // namespace relplan::reporting
