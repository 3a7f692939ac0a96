#pragma once

#include <cstddef>
#include <functional>

#include "runners/plan/result/result.hpp"
#include "runners/solve/options/solve_options.hpp"
#include "runners/system/parallel/time_budget.hpp"

namespace relplan {

/// How the warm start solves its smaller scenarios.
struct Subsolver {
  std::function<Result(const Scenario&, const SolveOptions&)> solve;
  bool built_in = false;  ///< See `Solver::is_built_in`.
};

/// The time limit as subsolves are sized for it. It is at most a minute, even without a limit:
/// further time is better spent on the full model.
double planned_seconds(const SolveOptions& options);

/// Runs the small solves of a larger search. They share a part of its time limit, but end by a
/// count of work, so that only a slow machine or an external solver meets that limit.
class Subsolves {
 public:
  /// They take at most `share` of the time limit. The options must outlive this.
  Subsolves(const SolveOptions& options, Subsolver solver, double share);

  const Variant& variant() const { return options_.model.variant; }
  bool spent() const { return budget_.spent(); }

  /// Options for one of `turns` subsolves to come, with `share` of the time limit as its work.
  SolveOptions next(double share, std::size_t turns = 1) const;
  Result solve(const Scenario& scenario, const SolveOptions& step) const {
    return solver_.solve(scenario, step);
  }

 private:
  const SolveOptions& options_;
  Subsolver solver_;
  TimeBudget budget_;
};

}  // namespace relplan
