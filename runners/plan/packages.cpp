#include <algorithm>

#include "runners/plan/units.hpp"

namespace relplan {

void check_packages(Checking& check) {
  if (!check.variant.has(Extension::packages)) {
    return;
  }

  for (PackageIndex p = 0; p < check.scenario.packages.size(); ++p) {
    const Package& package = check.scenario.packages[p];
    if (std::all_of(package.requirements.begin(), package.requirements.end(),
                    [&](RequirementIndex j) { return check.plan.selected[j]; })) {
      check.result.complete_packages.push_back(p);
      check.result.bonuses += package.bonus;
      check.add_work(package.effort);
    }
  }
}

}  // namespace relplan
