#include "runners/analysis/inquiry/placement.hpp"

#include <algorithm>
#include <string>

namespace relplan {
namespace {

/// Adds the rule: `sign` times the number of requirements that differ from `selected` <= `limit`.
void limit_changes(Scenario& scenario, const Selection& selected, int sign, Decimal limit) {
  // changes = sum of x_j outside the plan + sum of (1 - x_jt) inside it, where t is j's release
  Rule rule{.id = "(changes)", .at_most = Rule::Limit{limit - Decimal(selected.count()) * sign}};
  for (RequirementIndex j = 0; j < selected.size(); ++j) {
    const ReleaseIndex t = selected.release_of(j);
    rule.terms.push_back(selected[j] ? term_if_shipped(scenario, j, t, t, -sign)
                                     : Rule::Term{j, sign});
  }
  scenario.rules.push_back(std::move(rule));
}

}  // namespace

Statement force_placement(Scenario& scenario, Placement placement) {
  if (placement.release >= sometime || scenario.release_count() == 1) {
    scenario.requirements[placement.requirement].fixed =
        placement.release == never ? Fixed::out : Fixed::in;
    return {Statement::Kind::fixed, placement.requirement};
  }
  std::vector<Promise>& promises = scenario.promises;
  const auto found = std::ranges::find_if(promises, [&](const Promise& promise) {
    return promise.kind == Promise::Kind::in &&
           Placement{promise.requirement, promise.release} == placement;
  });
  const auto index = static_cast<std::uint32_t>(found - promises.begin());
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

void keep_near(Scenario& scenario, const Selection& selected, std::int64_t changes) {
  limit_changes(scenario, selected, 1, changes);
}

void forbid_selection(Scenario& scenario, const Selection& selected) {
  limit_changes(scenario, selected, -1, -1);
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
