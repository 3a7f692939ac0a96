#pragma once

#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"

// GLPK's dual simplex method ignores very small pivots. Where a row mixes large and small weights,
// it can therefore call a feasible relaxation infeasible.

namespace relplan::glpk {

/// Whether some row's weights differ enough in size for that.
bool has_wide_rows(const Milp& model);

/// The `status` of an Lp that has just been solved. If that is `infeasible` without a Farkas
/// certificate (a dual ray), solves again in rational arithmetic. Throws SimplexFailure.
LpStatus verify_infeasibility(LpStatus status, Lp& lp);

/// Solves a node of the tree ahead of GLPK, so that an infeasible one can be verified. GLPK then
/// starts from the basis that this leaves.
void solve_node_verified(const Lp& lp, double cutoff);

}  // namespace relplan::glpk
