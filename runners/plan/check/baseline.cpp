#include "runners/plan/check/units.hpp"

namespace relplan {

void check_baseline(Checking& check) {
  if (!check.variant.has(Extension::baseline) || !check.scenario.baseline) {
    return;
  }
  const Baseline& baseline = *check.scenario.baseline;
  for (RequirementIndex j = 0; j < baseline.selected.size(); ++j) {
    if (check.plan.selected.release_of(j) != baseline.selected.release_of(j)) {
      check.result.terms[ObjectiveTerm::changes] += baseline.change_cost;
    }
  }
}

}  // namespace relplan
