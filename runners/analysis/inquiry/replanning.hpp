#pragma once

#include <optional>

#include "runners/analysis/inquiry/placement.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/plan/improve/known_plan.hpp"

namespace relplan {

/// A valid plan near `plan`, found greedily and without a solver: it makes the `kept` choice, which
/// is a release or `never`, postpones what earns least for the days that are lacking, and fills the
/// room that is left. Hires and extra days stay. One may exist though none is found.
/// `graph` is that of `scenario`, and `plan` keeps its dependencies.
std::optional<KnownPlan> replanned(const Scenario& scenario, const DependencyGraph& graph,
                                   Plan plan, std::optional<Placement> kept = std::nullopt);

}  // namespace relplan
