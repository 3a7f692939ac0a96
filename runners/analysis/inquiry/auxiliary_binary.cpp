#include "runners/analysis/inquiry/auxiliary_binary.hpp"

#include <string>

#include "runners/analysis/inquiry/placement.hpp"

namespace relplan {

RequirementIndex add_stand_in(Scenario& scenario, Decimal worth, ReleaseIndex release) {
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
  if (release > 0) {
    scenario.promises.push_back({Promise::Kind::not_before, index, release});
  }
  if (release < scenario.last_release()) {
    scenario.rules.push_back(
        {.id = stand_in.id,
         .terms = {term_if_shipped(scenario, index, release + 1, scenario.last_release(), 1)},
         .at_most = Rule::Limit{0}});
  }
  return index;
}

}  // namespace relplan
