#pragma once

#include <vector>

#include "runners/solvers/builtin/decomposition/blocks.hpp"

namespace relplan::glpk {

/// The linking rows moved into the objective. `constant` plus the cheapest pattern of each block is
/// then a safe bound, whatever the dual values are: it allows for every rounding of that sum.
struct Lagrangian {
  std::vector<double> duals;  ///< By linking row, within the range in which they give a bound.
  std::vector<double> costs;  ///< By option.
  double constant = 0;
  double error = 0;  ///< What `constant` allows for. No sum of `costs` is further off.

  Lagrangian(const Decomposition& whole, std::vector<double> suggested_duals);
};

/// Where column generation starts: the dual values of the linear relaxation.
struct StartingDuals {
  std::vector<double> links;
  std::vector<double> items;
};
/// Nothing if the relaxation has no optimum. Throws GlpkFailure.
std::optional<StartingDuals> starting_duals(const Decomposition& whole);

}  // namespace relplan::glpk
