#include "runners/plan/change/selection_change.hpp"

#include "generator/text/format.hpp"

namespace relplan {

SelectionChange SelectionChange::between(const Selection& before, const Selection& after) {
  SelectionChange change;
  for (RequirementIndex index = 0; index < before.size(); ++index) {
    if (before[index] != after[index]) {
      (after[index] ? change.enters : change.leaves).push_back(index);
    } else if (before.release_of(index) != after.release_of(index)) {
      change.moves.push_back({index, before.release_of(index), after.release_of(index)});
    }
  }
  return change;
}

void SelectionChange::add_to(Json& object, const Scenario& scenario) const {
  object["enters"] = ids_of(scenario, enters);
  object["leaves"] = ids_of(scenario, leaves);
  if (scenario.is_roadmap()) {
    object["moves"] = Json::array();
  }
  for (const Move& move : moves) {
    object["moves"].push_back({{"id", scenario.requirements[move.requirement].id},
                               {"from", scenario.releases[move.from].id},
                               {"to", scenario.releases[move.to].id}});
  }
}

}  // namespace relplan
