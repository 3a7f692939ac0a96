#pragma once

#include <optional>

#include "runners/solve/solve.hpp"

namespace relplan {

/// The optimum of the linear relaxation of the model that gave `result`, by `solver` and within a
/// time limit of its own. Nothing if it is infeasible, or was not reached.
std::optional<double> solve_relaxation(const Scenario& scenario, const SolveOptions& options,
                                       const Result& result, const Solver& solver);

}  // namespace relplan
