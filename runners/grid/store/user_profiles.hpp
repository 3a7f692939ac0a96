#pragma once

#include <string>

#include "runners/solvers/interface/solver.hpp"

namespace relplan {

/// Changes with what the profiles in the user's configuration folder say of this solver, or of one
/// that it extends; not with their comments or layout. Empty for the built-in solver.
std::string user_profiles_fingerprint(const std::string& solver, const SolverSetup& setup);

}  // namespace relplan
