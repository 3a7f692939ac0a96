#pragma once

#include <vector>

#include "runners/solvers/glpk/milp.hpp"

namespace relplan::glpk {

/// For each row that gives one, a cut that `point` breaks and that every integer point within the
/// bounds keeps if it keeps the row: the stronger of a lifted cover and a mixed-integer rounding.
/// Only whole rows give cuts, and they are derived in integer arithmetic, so rounding errors cannot
/// make one invalid.
std::vector<Row> find_cuts(const std::vector<Row>& rows, const std::vector<Column>& columns,
                           const Point& point);

}  // namespace relplan::glpk
