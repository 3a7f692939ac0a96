#pragma once

#include <optional>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

// The sum of the largest overruns among a set is a submodular function of that set. Each order of
// the binaries therefore gives a valid row, with each one's marginal gain as its weight, and the
// order of their values gives the one that a point violates most (Edmonds, 1970).

namespace relplan::glpk {

/// That extended polymatroid inequality. It is integral, valid within the bounds, and exact at a
/// point of zeros and ones.
Row tightest_row(const Reserve& reserve, const std::vector<Column>& columns, const Point& point);

/// The tightest rows that the point breaks by half a unit, as any invalid integral point does.
std::vector<Row> violated_rows(const Milp& model, const std::vector<Column>& columns,
                               const Point& point);

/// Drops the overruns that can never be among the largest. If the reserve is then linear, gives its
/// row.
std::optional<Row> simplify(Reserve& reserve);

}  // namespace relplan::glpk
