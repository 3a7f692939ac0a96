#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "generator/scenario/decision_kinds.hpp"

namespace relplan {

// The columns that follow those of the axes. No axis may take one of their names.

/// `summary.csv`: the same however the grid was run.
inline std::vector<std::string_view> summary_column_names() {
  std::vector<std::string_view> names{"status", "objective", "bound", "gap", "plan", "selected"};
  for (const DecisionTraits& traits : decision_kinds) {
    names.push_back(traits.total_key);
  }
  names.insert(names.end(), {"message", "cell"});
  return names;
}

/// `runs.csv`: where each result came from.
inline constexpr std::array<std::string_view, 9> run_column_names{
    "cell",           "scenario_fingerprint", "relplan_version", "solver_name",
    "solver_version", "solver_options",       "finished",        "seconds",
    "solver_seconds"};

/// These follow in `runs.csv`. They came later, so an axis is not refused for having such a name.
inline constexpr std::array<std::string_view, 10> run_statistic_names{
    "status",         "objective",    "gap",        "model_rows",      "model_columns",
    "model_nonzeros", "search_nodes", "root_bound", "seconds_to_best", "lp_relaxation"};

}  // namespace relplan
