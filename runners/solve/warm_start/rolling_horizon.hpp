#pragma once

#include <optional>

#include "runners/solve/warm_start/steps.hpp"

namespace relplan {

/// A roadmap planned one release after another. Later releases keep room for what is promised or
/// what a rule needs. `work` is for all steps, as a share of the time limit. Nothing if the first
/// finds no plan.
std::optional<Plan> plan_in_turn(const Scenario& scenario, const Steps& steps, double work);

}  // namespace relplan
