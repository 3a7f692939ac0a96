#pragma once

#include <filesystem>
#include <functional>
#include <stop_token>

#include "runners/plan/result/result.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

struct ReadBackRequest {
  std::filesystem::path model;
  std::filesystem::path solution;
  std::filesystem::path log{};  ///< May be empty.
  Templates templates{};
  /// Gets `model.*`, `solution.*` and `solver.log`, if not empty: a private, existing folder.
  std::filesystem::path folder{};
  /// A solution need not show which model it solves: the optimum of `teams` is a valid plan of
  /// `pool` too. So a claim of "optimal" or "infeasible" is put to a second solver for this long.
  Decimal cross_check_seconds = 5;
  std::function<void(const SearchProgress&)> on_progress{};
  std::stop_token stop{};
};

struct ReadBack {
  Result result;
  /// Whether the result's "optimal" or "infeasible" rests on the solution file's word alone.
  bool unconfirmed = false;
};

/// The checked result of a solution that was obtained elsewhere from a generated model file.
/// Throws `InputError` if the three do not belong together.
ReadBack read_back(const Scenario& scenario, const ReadBackRequest& request, const Solver& second);

}  // namespace relplan
