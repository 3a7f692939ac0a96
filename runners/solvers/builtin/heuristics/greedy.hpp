#pragma once

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// Starts from the lower bounds and switches on each gainful binary that still fits, best gain per
/// share of the rows first. The point is feasible if the lower bounds are. It needs no relaxation,
/// so a huge model has a plan before its first linear program is solved.
Point greedy_point(const Milp& model);

}  // namespace relplan::glpk
