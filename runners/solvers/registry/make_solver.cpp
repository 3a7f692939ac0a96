#include "runners/solvers/registry/make_solver.hpp"

#include "runners/solvers/external/catalogue.hpp"
#include "runners/solvers/external/profile_solver.hpp"
#include "runners/solvers/glpk/glpk_solver.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

std::unique_ptr<Solver> make_solver(const std::string& name, const SolverSetup& setup) {
  if (name == built_in_solver) {
    return make_glpk_solver(setup);
  }
  return make_profile_solver(ProfileCatalogue(setup).get(name), setup.options);
}

}  // namespace relplan
