#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// A small integer program with integers of one to six digits: knapsacks that are missed or
/// met by a hair, implications, exclusions, equations and general integers. Some are infeasible.
Milp random_milp(std::uint64_t seed, std::size_t most_columns = 12);

/// Calls `visit` with every integer point that keeps the bounds and, exactly, the rows.
void for_each_feasible_point(const Milp& model, const std::function<void(const Point&)>& visit);

std::optional<double> enumerated_optimum(const Milp& model);

/// Too large to enumerate, and with gains so near the weights that the tree has work to do.
Milp two_knapsacks(std::uint64_t seed);
double optimum_by_dynamic_programming(const Milp& model);

}  // namespace relplan::glpk
