#pragma once

#include <optional>

#include "runners/solve/warm_start/steps.hpp"

namespace relplan {

/// A good robust plan for one release. With each team's threshold fixed, the reserve is part of the
/// efforts and the model is a plain one. Each plan then suggests better thresholds.
std::optional<Plan> plan_with_fixed_thresholds(const Scenario& scenario, const Steps& steps);

}  // namespace relplan
