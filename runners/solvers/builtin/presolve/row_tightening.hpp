#pragma once

#include <cstdint>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

enum class RowVerdict : std::uint8_t { unchanged, tightened, redundant, infeasible };

/// Bound tightening from the row's activity and, for an integral row, coefficient tightening. The
/// points that satisfy row and bounds together stay the same.
RowVerdict tighten_row(Row& row, std::vector<Column>& columns);

/// Domain propagation: only the bounds. They cross if the row cannot be kept.
void propagate_bounds(const Row& row, std::vector<Column>& columns);

}  // namespace relplan::glpk
