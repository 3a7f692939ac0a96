#include "runners/plan/improve/known_plan.hpp"

#include <algorithm>
#include <utility>

#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/lending.hpp"

namespace relplan {

std::optional<KnownPlan> refitted(const Scenario& scenario, Plan plan, Selection selected) {
  const Variant variant = scenario.default_variant();
  plan.selected = std::move(selected);
  Assessment assessment = check_plan(scenario, variant, plan);
  const auto lacks_days = [](const Load& load) { return load.spare() < 0; };
  for (ReleaseIndex t = 0;
       variant.formulation == Formulation::transfers && t < scenario.release_count(); ++t) {
    if (const std::vector<Load>& teams = assessment.releases[t].teams;
        std::ranges::any_of(teams, lacks_days)) {
      lend_afresh(scenario, teams, plan.releases[t]);
      assessment = check_plan(scenario, variant, plan);
    }
  }
  if (!assessment.valid()) {
    return std::nullopt;
  }
  return KnownPlan{std::move(plan), assessment.objective()};
}

}  // namespace relplan
