#pragma once

#include <cstddef>
#include <vector>

#include "runners/solvers/glpk/milp.hpp"

namespace relplan::glpk {

/// A lower bound worked out from row prices alone (Neumaier and Shcherbina, 2004). Any prices that
/// are not negative give a true one, so it does not depend on how well the relaxation was solved.
struct DualBound {
  double value = -infinity;
  std::vector<double> prices;

  /// What each step of a column away from its cheaper bound adds to `value`: positive if that is
  /// the lower bound.
  std::vector<double> reduced_costs;
};

DualBound dual_bound(const Milp& model, std::vector<double> prices);

/// Narrows a model to what a plan below `cutoff` can be: integer columns stay near their cheaper
/// bounds, and an implication with a high price holds both ways. Its first `rows` rows must be
/// those that the bound was worked out from.
void narrow_by_prices(Milp& model, std::size_t rows, const DualBound& bound, double cutoff);

}  // namespace relplan::glpk
