#pragma once

#include <memory>
#include <string>

#include "runners/solvers/interface/solver.hpp"

namespace relplan {

inline constexpr int most_glpk_threads = 64;

/// The default solver: `setup.worker`, run in its worker mode on the linked libglpk. Its one
/// option, `threads=N`, races N searches. Throws `Error` (bad input) for any other.
std::unique_ptr<Solver> make_glpk_solver(const SolverSetup& setup);

std::string glpk_version();

}  // namespace relplan
