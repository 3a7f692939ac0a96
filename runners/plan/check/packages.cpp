#include <algorithm>

#include "runners/plan/check/units.hpp"

namespace relplan {

void check_packages(Checking& check) {
  if (!check.variant.has(Extension::packages)) {
    return;
  }

  for (PackageIndex p = 0; p < check.scenario.packages.size(); ++p) {
    const Package& package = check.scenario.packages[p];
    ReleaseIndex last = 0;
    for (const RequirementIndex j : package.requirements) {
      last = std::max(last, check.plan.selected.release_of(j));
    }
    if (last != never) {
      check.result.complete_packages.push_back(p);
      check.result.releases[last].complete_packages.push_back(p);
      check.result.releases[last].terms[ObjectiveTerm::bonuses] += package.bonus;
      check.add_work(package.effort, last);
    }
  }
}

}  // namespace relplan
