#pragma once

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// Finds rows of the form of Bertsimas and Sim (2004),
///     a x + Gamma w + sum_j q[j] <= b,  w + q[j] >= d[j] x[j]  (or d[j] (x[j] - y[j])),
/// whose continuous columns w and q appear nowhere else, and states each as a `Reserve` in
/// integers. The integer columns keep the same choices. w and q stay, fixed at 0.
void project_reserves(Milp& model);

}  // namespace relplan::glpk
