#pragma once

#include <array>
#include <string_view>

namespace relplan {

// The columns that follow those of the axes. No axis may take one of their names.

/// `summary.csv`: the same however the grid was run.
inline constexpr std::array<std::string_view, 11> summary_column_names{
    "status",     "objective",  "bound",      "gap",     "plan", "selected",
    "moved_days", "hired_days", "extra_days", "message", "cell"};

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
