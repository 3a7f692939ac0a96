#pragma once

#include <string>
#include <vector>

#include "generator/input/starter/survey.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan::tables {

// Suggestions that are held against the scenario as it was read, so that they work.

/// The id of the smallest requirement that nothing ties down; empty if there is none.
std::string easiest_promise(const Scenario& scenario);

/// The options with which `relplan evaluate` judges the plan under `versions`: all of it in a
/// roadmap, or else one version. Empty if each version has a row that it would refuse.
std::vector<std::string> evaluate_options(const Survey& survey, const ColumnProfile& versions,
                                          const Scenario& scenario);

}  // namespace relplan::tables
