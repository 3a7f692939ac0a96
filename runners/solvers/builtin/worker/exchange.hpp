#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runners/plan/result/statistics.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"

// The texts that pass between relplan and its worker. Objectives are those of the model file.

namespace relplan::glpk {

/// Why the worker ended. `stopped` is a time limit or a signal.
enum class Status : std::uint8_t { optimal, infeasible, gap, stopped, failed };

/// The message of a worker that a signal, and not its time limit, has `stopped`.
inline constexpr std::string_view stopped_by_signal = "a signal stopped the search";

struct SearchResult {
  Status status = Status::failed;
  std::optional<Point> values{};
  std::optional<double> objective{};
  std::optional<double> bound{};  ///< No plan has a lower objective.
  std::string message{};          ///< For `failed`, an unasked `gap`, and `stopped_by_signal`.
  bool exact = false;             ///< `optimal` holds to the last step of an objective of any size.
};

/// The lines `status`, `objective`, `bound`, `proof` and `message` as they apply; with a plan,
/// `columns N` and a name and value for each column; then `end`. It is read as the solution format
/// `glpk`.
std::string write_solution(const SearchResult& solution, const std::vector<std::string>& names);

struct Progress {
  double seconds = 0;
  std::optional<double> best{};
  std::optional<double> bound{};
};

/// `progress 1.25 best -182 bound -190`, with `none` for what is not known yet.
std::string write_progress(const Progress& progress);

/// Nothing for any other line of the log.
std::optional<Progress> read_progress(std::string_view line);

/// `statistics nodes 120 root -190 seconds_to_best 0.4`, a line of the log.
std::string write_statistics(const SolveStatistics& statistics);
std::optional<SolveStatistics> read_statistics(std::string_view line);

/// A start file is a value for each column, in order, one per line.
std::string write_start(const Point& point);
Point read_start(std::string_view text);

/// A stages file is like it, with the number of each column's release, from 0.
std::vector<int> read_stages(std::string_view text);

}  // namespace relplan::glpk
