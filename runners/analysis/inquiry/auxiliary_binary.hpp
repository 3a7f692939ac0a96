#pragma once

#include "generator/scenario/scenario.hpp"

namespace relplan {

/// Appends a requirement with no effort that adds `value`, times the weight of `release`, to the
/// objective when selected. It can ship only in that release.
/// It poses a choice of an analysis as part of a scenario, so that the answer passes through the
/// same formulations and the same exact check as any plan.
RequirementIndex add_auxiliary_binary(Scenario& scenario, Decimal value, ReleaseIndex release);

}  // namespace relplan
