#pragma once

#include <string>

#include "runners/plan/result/result.hpp"

namespace relplan {

/// The solver as it should be cited: "cbc 2.10.8", or "glpk (relplan's own search, on GLPK 5.0)".
std::string solver_description(const Result& result);

}  // namespace relplan
