#pragma once

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// A model with the same columns and the same choices for its integer columns, in integers wherever
/// its decimals are short enough. Integer rows let presolve and cuts work without tolerances.
struct ScaledModel {
  Milp model;
  double cost_factor = 1;       ///< Its costs are the original ones times this.
  bool integral_costs = false;  ///< Every plan's objective is an integer.
};

/// Scales rows and costs, and substitutes costless continuous columns out of their equations (the
/// paper's y_ii) and out of reserves. Such a column stays, fixed at 0; its value follows from the
/// others afterwards.
ScaledModel scale_to_integers(Milp model);

/// Scales a reserve whose overruns count `overrun_factor` times, an integer. False if its decimals
/// are too long.
bool make_integral(Reserve& reserve, double overrun_factor);

/// Divides an integral row by the common factor of its weights, rounding the limit down.
void divide_by_common_factor(Row& row);

}  // namespace relplan::glpk
