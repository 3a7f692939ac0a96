#pragma once

#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// Separation. For each row or reserve that gives one, a cut that `point` violates: the stronger of
/// a lifted knapsack cover and a mixed-integer rounding (MIR), valid within the given bounds. Only
/// integral rows give cuts, in integer arithmetic, so rounding errors cannot make one invalid.
std::vector<Row> find_cuts(const Milp& model, const std::vector<Column>& columns,
                           const Point& point);

}  // namespace relplan::glpk
