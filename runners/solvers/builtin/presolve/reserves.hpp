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

/// One valid row that stands for the whole reserve: each binary weighs what it would if the row
/// were filled with binaries like it. Unlike the polymatroid rows, it knows the capacity, and so
/// holds days in reserve even for a point that spreads each requirement over several releases.
/// It is the disjunctive cut over the threshold of Bertsimas and Sim.
std::optional<Row> capacity_cut(const Reserve& reserve, const std::vector<Column>& columns);

/// Drops the overruns that can never be among the largest. If the reserve is then linear, gives its
/// row.
std::optional<Row> simplify(Reserve& reserve);

}  // namespace relplan::glpk
