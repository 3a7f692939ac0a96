#pragma once

#include <optional>

#include "runners/solve/steps.hpp"

namespace relplan {

/// A roadmap planned one release after another. Later releases keep room for what is promised or
/// what a rule needs. Nothing if the first step finds no plan.
std::optional<Plan> plan_in_turn(const Scenario& scenario, const Steps& steps);

}  // namespace relplan
