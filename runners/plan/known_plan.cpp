#include "runners/plan/known_plan.hpp"

#include <utility>

#include "runners/plan/check.hpp"
#include "runners/plan/lending.hpp"

namespace relplan {

std::optional<KnownPlan> refitted(const Scenario& scenario, Plan plan, std::vector<bool> selected) {
  const Variant variant = scenario.default_variant();
  plan.selected = std::move(selected);
  Assessment assessment = check_plan(scenario, variant, plan);
  if (!assessment.valid() && variant.formulation == Formulation::transfers) {
    plan.transfers = transfers_for(scenario, assessment.teams);
    assessment = check_plan(scenario, variant, plan);
  }
  if (!assessment.valid()) {
    return std::nullopt;
  }
  return KnownPlan{std::move(plan), assessment.objective()};
}

}  // namespace relplan
