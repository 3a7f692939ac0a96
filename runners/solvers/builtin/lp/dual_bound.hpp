#pragma once

#include <cstddef>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// A safe lower bound from the dual values alone (Neumaier and Shcherbina, 2004). Any duals that
/// are not negative give a true one, so it does not depend on how well the relaxation was solved.
struct DualBound {
  double value = -infinity;
  std::vector<double> duals;

  /// What each step of a column away from its cheaper bound adds to `value`: positive if that is
  /// the lower bound.
  std::vector<double> reduced_costs;
};

DualBound dual_bound(const Milp& model, std::vector<double> duals);

/// Reduced-cost fixing: narrows a model to what a plan below `cutoff` can be. Integer columns stay
/// near their cheaper bounds, and an implication with a high dual value holds both ways. Its first
/// `rows` rows must be those that the bound was worked out from.
void fix_by_reduced_costs(Milp& model, std::size_t rows, const DualBound& bound, double cutoff);

}  // namespace relplan::glpk
