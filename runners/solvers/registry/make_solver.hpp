#pragma once

#include <memory>
#include <string>

#include "runners/solvers/interface/solver.hpp"

namespace relplan {

/// `glpk`, or the solver that a profile of that name describes. Throws `Error`: bad input for an
/// unknown name, a solver failure with an install hint for a missing binary.
std::unique_ptr<Solver> make_solver(const std::string& name, const SolverSetup& setup);

}  // namespace relplan
