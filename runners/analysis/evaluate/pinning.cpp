#include "runners/analysis/evaluate/pinning.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "generator/scenario/decision_kinds.hpp"
#include "runners/analysis/inquiry/capacity.hpp"

namespace relplan {
namespace {

constexpr std::int64_t longest_delay_considered = 10'000;

void keep_open_statements(Scenario& scenario, const Selection& selected,
                          const std::vector<bool>& open, Keeping keeping) {
  const auto is_open = [&](RequirementIndex j) { return keeping != Keeping::nothing && open[j]; };
  std::erase_if(scenario.promises,
                [&](const Promise& promise) { return !is_open(promise.requirement); });
  std::erase_if(scenario.dependencies, [&](const Dependency& link) {
    return link.kind == Dependency::Kind::excludes || !selected[link.from] || !selected[link.to] ||
           (!is_open(link.from) && !is_open(link.to));
  });
  std::erase_if(scenario.requires_any, [&](const AnyOf& condition) {
    const auto counts = [&](RequirementIndex j) {
      return selected[j] && (is_open(j) || is_open(condition.from));
    };
    return !selected[condition.from] || std::ranges::none_of(condition.options, counts);
  });
  std::erase_if(scenario.rules, [&](const Rule& rule) {
    const auto matters = [&](const Rule::Term& term) {
      return open[term.requirement] &&
             (rule.scope != Rule::Scope::whole || !term.by_release.empty());
    };
    return (keeping != Keeping::all && !rule.penalty) || std::ranges::none_of(rule.terms, matters);
  });
}

}  // namespace

Scenario pinned_to(Scenario scenario, const GivenPlan& given, Keeping keeping) {
  const Selection& selected = given.selected;
  std::vector<bool> open(selected.size());
  for (const RequirementIndex j : given.unplaced) {
    open[j] = true;
  }
  keep_open_statements(scenario, selected, open, keeping);
  for (RequirementIndex j = 0; j < selected.size(); ++j) {
    Requirement& requirement = scenario.requirements[j];
    requirement.fixed = selected[j] ? Fixed::in : Fixed::out;
    requirement.fixed_where = requirement.where;
    if (scenario.releases.size() > 1 && selected[j] && !open[j]) {
      scenario.promises.push_back(
          {Promise::Kind::in, j, selected.release_of(j), requirement.where});
    }
  }
  return scenario;
}

std::optional<Scenario> with_any_delay(Scenario scenario) {
  for (const DecisionTraits& traits : decision_kinds) {
    withdraw_day_offers(scenario, traits.kind);
  }
  scenario = without_objective(std::move(scenario));
  for (Team& team : scenario.teams) {
    for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
      const auto people = people_of(team, scenario, t);
      if (!people && !scenario.releases[t].closed) {
        return std::nullopt;
      }
      team.staff[t].per_day = people.value_or(0);
    }
  }
  set_day_offer(scenario,
                {DecisionKind::extra_days, 0, longest_delay_considered, 1, 1, scenario.where});
  return scenario;
}

}  // namespace relplan
