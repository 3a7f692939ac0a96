#pragma once

#include <optional>

#include "runners/solve/warm_start/subsolves.hpp"

namespace relplan {

/// A good robust plan for one release. With each team's threshold fixed, the reserve is part of the
/// efforts and the model is a plain one. Each plan then suggests better thresholds. Nothing if the
/// variant is outside its scope.
std::optional<Plan> plan_with_fixed_thresholds(const Scenario& scenario,
                                               const Subsolves& subsolves);

}  // namespace relplan
