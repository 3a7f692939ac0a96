#pragma once

#include <vector>

#include "runners/analysis/inquiry/feasibility.hpp"
#include "runners/analysis/inquiry/placement.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/render/document/text.hpp"

namespace relplan {

/// What stands in the way of another choice for a requirement.
struct Obstacles {
  std::vector<Statement> statements;
  std::vector<Shortage> shortages;

  bool empty() const { return statements.empty() && shortages.empty(); }
  /// A clause for each: "sso requires audit", "api is 12 days short".
  std::vector<Text> clauses(const Scenario& scenario) const;
  Json json(const Scenario& scenario) const;
};

/// The requirement's own statements that the choice breaks in `plan`; and once its dependencies are
/// mended, the rules and `requires_any` that are broken, the soft rules that cost more, and the
/// teams that lack days. Transfers, hires and extra days stay as they are in `plan`. A choice of
/// `sometime` is tried in the first release that the dependencies allow.
Obstacles obstacles_in_plan(const Scenario& scenario, const DependencyGraph& graph,
                            const Plan& plan, Placement placement);

/// For a choice that no plan makes: a minimal set of statements that forbids it.
/// Falls back on `obstacles_in_plan` when time runs out.
Obstacles obstacles_in_any_plan(const Inquiry& inquiry, const DependencyGraph& graph,
                                const Plan& plan, Placement placement);

}  // namespace relplan
