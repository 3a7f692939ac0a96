#include "runners/analysis/inquiry/auxiliary_binary.hpp"

#include <string>

#include "runners/analysis/inquiry/placement.hpp"

namespace relplan {

RequirementIndex add_auxiliary_binary(Scenario& scenario, Decimal value, ReleaseIndex release) {
  const auto index = static_cast<RequirementIndex>(scenario.requirements.size());
  Requirement& binary = scenario.requirements.emplace_back();
  binary.id = "(auxiliary " + std::to_string(index) + ")";
  binary.revenue = value;
  if (scenario.baseline) {
    scenario.baseline->selected.resize(scenario.requirements.size());
    binary.revenue += scenario.baseline->change_cost;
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
        {.id = binary.id,
         .terms = {term_if_shipped(scenario, index, release + 1, scenario.last_release(), 1)},
         .at_most = Rule::Limit{0}});
  }
  return index;
}

}  // namespace relplan
