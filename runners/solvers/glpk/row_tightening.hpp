#pragma once

#include <cstdint>
#include <vector>

#include "runners/solvers/glpk/milp.hpp"

namespace relplan::glpk {

enum class RowVerdict : std::uint8_t { unchanged, tightened, idle, infeasible };

/// Draws what follows from one row and the bounds: narrower bounds and, for a whole row, smaller
/// weights. The points that satisfy row and bounds together stay the same.
RowVerdict tighten_row(Row& row, std::vector<Column>& columns);

/// Only the narrower bounds. They cross if the row cannot be kept.
void narrow_bounds(const Row& row, std::vector<Column>& columns);

}  // namespace relplan::glpk
