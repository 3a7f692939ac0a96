#include "runners/plan/result/solver_description.hpp"

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::string solver_description(const Result& result) {
  const std::string& name = result.solver.name;
  return name == "glpk" ? fmt::format("glpk (relplan's own search, on {})",
                                      trimmed("GLPK " + result.solver_version))
                        : std::string(trimmed(name + " " + result.solver_version));
}

}  // namespace relplan
