#include "runners/analysis/explain/stand_in.hpp"

#include <string>

namespace relplan {

RequirementIndex add_stand_in(Scenario& scenario, Decimal worth) {
  const auto index = static_cast<RequirementIndex>(scenario.requirements.size());
  Requirement& stand_in = scenario.requirements.emplace_back();
  stand_in.id = "(stand-in " + std::to_string(index) + ")";
  stand_in.revenue = worth;
  if (scenario.baseline) {
    scenario.baseline->selected.resize(scenario.requirements.size());
    stand_in.revenue += scenario.baseline->change_cost;
  }
  if (scenario.robust) {
    scenario.robust->overrun.emplace_back();
  }
  if (scenario.progress) {
    scenario.progress->done.resize(scenario.requirements.size());
  }
  return index;
}

}  // namespace relplan
