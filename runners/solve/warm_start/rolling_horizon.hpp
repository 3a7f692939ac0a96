#pragma once

#include <optional>

#include "runners/solve/warm_start/subsolves.hpp"

namespace relplan {

/// A roadmap planned one release after another. Later releases keep room for what is promised or
/// what a rule needs. `work` is for all subsolves, as a share of the time limit. Nothing if the
/// first finds no plan, or the variant is outside its scope.
std::optional<Plan> plan_by_rolling_horizon(const Scenario& scenario, const Subsolves& subsolves,
                                            double work);

}  // namespace relplan
