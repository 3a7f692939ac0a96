#include "runners/plan/selection_change.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>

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

std::string SelectionChange::text(const Scenario& scenario, std::size_t most) const {
  std::vector<std::string> words;
  const auto add = [&](char sign, const Requirements& requirements) {
    for (std::size_t index = 0; index < std::min(most, requirements.size()); ++index) {
      words.push_back(sign + scenario.requirements[requirements[index]].id);
    }
    if (requirements.size() > most) {
      words.push_back(fmt::format("(and {} more)", requirements.size() - most));
    }
  };
  add('+', enters);
  add('-', leaves);
  for (const Move& move : std::span(moves).first(std::min(most, moves.size()))) {
    words.push_back(fmt::format("{}:{}>{}", scenario.requirements[move.requirement].id,
                                scenario.releases[move.from].id, scenario.releases[move.to].id));
  }
  if (moves.size() > most) {
    words.push_back(fmt::format("(and {} more)", moves.size() - most));
  }
  return fmt::format("{}", fmt::join(words, " "));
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

std::vector<std::string> ids_of(const Scenario& scenario, const Requirements& requirements) {
  std::vector<std::string> ids;
  ids.reserve(requirements.size());
  for (const RequirementIndex index : requirements) {
    ids.push_back(scenario.requirements[index].id);
  }
  return ids;
}

}  // namespace relplan
