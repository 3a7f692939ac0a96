#pragma once

#include <atomic>
#include <optional>

#include "runners/solvers/builtin/presolve/integral_scaling.hpp"
#include "runners/solvers/builtin/tree/incumbent.hpp"
#include "runners/solvers/builtin/worker/exchange.hpp"

namespace relplan::glpk {

struct OptimiserSettings {
  double gap = 0;
  double gap_offset = 0;  ///< The gap is relative to the objective plus this.
  Point start{};          ///< Empty, or a value for each column. Ignored if it is infeasible.
  std::optional<double> known_bound{};
  double work = infinity;     ///< See `SearchLimits`.
  std::vector<int> stages{};  ///< See `SearchSettings`. Ignored unless each column has one.
  int threads = 1;  ///< More than one race each other, and the plan may then vary between runs.
};

/// Solves one model. While one thread is in `run`, others may call the rest.
class Optimiser {
 public:
  Optimiser(Milp model, OptimiserSettings settings);

  /// Searches until the optimum is proved, the gap is reached, or `stop` is called.
  SearchResult run();

  void stop() { stopping_ = true; }

  /// What has been found so far.
  SearchResult solution() const;
  Progress progress() const;
  /// `seconds` have passed since the start.
  SolveStatistics statistics(double seconds) const;

 private:
  void try_start();
  void race();

  Milp original_;
  OptimiserSettings settings_;
  ScaledModel scaled_;
  std::atomic<bool> stopping_ = false;
  Incumbent incumbent_;
};

}  // namespace relplan::glpk
