#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "runners/solvers/builtin/dense/cut_policy.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

struct DenseSettings {
  double cutoff = infinity;
  /// See Tableau::take_work. The limit grows from a fifth of this to ten times as much, with the
  /// share of the tree that is closed.
  double work = infinity;
  std::int64_t most_nodes = std::numeric_limits<std::int64_t>::max();
  CutPolicy* cut_policy = nullptr;  ///< With none, only the root gets cuts.
  int root_cut_rounds = 0;
  std::function<bool()> stop{};  ///< Asked at each node.
  /// Gets each integral point below the cutoff, unchecked, and returns the cutoff from then on.
  std::function<double(const Point&)> on_plan{};
};

struct DenseOutcome {
  bool exhausted = false;  ///< The search ended by itself.
  bool proved = false;  ///< And a safe bound closed every leaf: nothing is below the last cutoff.
  double work = 0;
  std::int64_t nodes = 0;
};

/// Whether the model is small enough for dense tableaus.
bool fits_densely(const Milp& model);

/// Depth-first branch and cut on dense tableaus, for a model with finite bounds.
DenseOutcome search_densely(const Milp& model, const DenseSettings& settings);

}  // namespace relplan::glpk
