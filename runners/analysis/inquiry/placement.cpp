#include "runners/analysis/inquiry/placement.hpp"

#include <algorithm>

namespace relplan {

Statement force_placement(Scenario& scenario, Placement placement) {
  if (placement.release >= sometime || scenario.release_count() == 1) {
    scenario.requirements[placement.requirement].fixed =
        placement.release == never ? Fixed::out : Fixed::in;
    return {Statement::Kind::fixed, placement.requirement};
  }
  std::vector<Promise>& promises = scenario.promises;
  const auto index = static_cast<std::uint32_t>(
      std::ranges::find_if(promises,
                           [&](const Promise& promise) {
                             return promise.kind == Promise::Kind::in &&
                                    promise.requirement == placement.requirement &&
                                    promise.release == placement.release;
                           }) -
      promises.begin());
  if (index == promises.size()) {
    promises.push_back({Promise::Kind::in, placement.requirement, placement.release});
  }
  return {Statement::Kind::promise, index};
}

void forbid_placement(Scenario& scenario, Placement placement) {
  if (placement.release >= sometime || scenario.release_count() == 1) {
    force_placement(scenario,
                    {placement.requirement, placement.release == never ? sometime : never});
    return;
  }
  scenario.rules.push_back({.id = "(another release " + std::to_string(scenario.rules.size()) + ")",
                            .terms = {term_if_shipped(scenario, placement.requirement,
                                                      placement.release, placement.release, 1)},
                            .at_most = Rule::Limit{0}});
}

Rule::Term term_if_shipped(const Scenario& scenario, RequirementIndex requirement, int first,
                           int last, Decimal amount) {
  Rule::Term term{requirement, amount};
  if (first > 0 || last < scenario.last_release()) {
    for (int t = 0; t < scenario.release_count(); ++t) {
      term.by_release.push_back(first <= t && t <= last ? amount : 0);
    }
  }
  return term;
}

}  // namespace relplan
