#include "runners/plan/check.hpp"

#include "runners/plan/units.hpp"

namespace relplan {

Assessment check_plan(const Scenario& scenario, const Variant& variant, const Plan& plan) {
  Checking check{scenario, variant, plan};
  check.result.teams.resize(scenario.teams.size());
  for (const auto unit : plan_checks) {
    unit(check);
  }
  return std::move(check.result);
}

}  // namespace relplan
