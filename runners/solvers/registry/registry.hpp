#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

struct SolverListing {
  std::string name;
  std::string description{};
  std::string profile{};  ///< Its file; empty for the built-in solver.
  std::filesystem::path program{};
  std::string version{};
  std::string problem{};  ///< Why it cannot be used.

  bool usable() const { return problem.empty(); }
};

/// The built-in solver, then each profile by name. Asks each program for its version.
/// A faulty profile is listed as unusable, unless `--solver-profile` names it: then this throws.
std::vector<SolverListing> list_solvers(const SolverSetup& setup);

Document solvers_document(const std::vector<SolverListing>& solvers);
Json solvers_json(const std::vector<SolverListing>& solvers);

/// `glpk`, or the solver that a profile of that name describes. Throws `Error`: bad input for an
/// unknown name, a solver failure with an install hint for a missing binary.
std::unique_ptr<Solver> make_solver(const std::string& name, const SolverSetup& setup);
/// The built-in solver, without the options, which are meant for the user's own choice of solver.
std::unique_ptr<Solver> make_plain_built_in_solver(SolverSetup setup);

}  // namespace relplan
