#pragma once

#include <cstddef>

#include "runners/solve/solve.hpp"
#include "runners/system/parallel/time_budget.hpp"

namespace relplan {

/// Runs the small solves of a larger search. They share a part of its time limit, but end by a
/// count of work, so that only a slow machine or an external solver meets that limit.
class Steps {
 public:
  /// `share` is the part of the time limit that the steps may take at most.
  Steps(const SolveOptions& options, const Solver& solver, double share);

  const Variant& variant() const { return options_.model.variant; }
  bool spent() const { return budget_.spent(); }

  /// For one of `turns` steps to come, with `share` of the time limit as its work.
  SolveOptions next(double share, std::size_t turns = 1) const;
  Result solve(const Scenario& scenario, const SolveOptions& step) const;

 private:
  const SolveOptions& options_;
  const Solver& solver_;
  TimeBudget budget_;
};

}  // namespace relplan
