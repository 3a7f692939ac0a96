#include "runners/analysis/explain/what_if.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "runners/analysis/explain/capacity.hpp"
#include "runners/plan/statement.hpp"

namespace relplan {
namespace {

Scenario loosened(Scenario scenario, const WhatIf& what_if) {
  switch (what_if.kind) {
    case WhatIf::Kind::person: {
      Team& team = scenario.teams[what_if.index];
      team.staff.front().capacity += what_if.days;
      if (team.staff.front().people) {
        *team.staff.front().people += 1;
        *team.staff.front().per_day += team.staff.front().availability;
      }
      break;
    }
    case WhatIf::Kind::days:
      return with_longer_period(std::move(scenario), what_if.days);
    case WhatIf::Kind::unfixed:
      scenario.requirements[what_if.index].fixed = Fixed::no;
      break;
  }
  return scenario;
}

}  // namespace

Estimate WhatIf::gain(const Result& best) const {
  return (optimum_of(result) - optimum_of(best)).non_negative();
}

SelectionChange WhatIf::change(const Result& best) const {
  // The best plan is still valid, so a tie is no reason to change it.
  if (!result.plan || result.objective() <= best.objective()) {
    return {};
  }
  return SelectionChange::between(best.plan->selected, result.plan->selected);
}

std::vector<WhatIf> resource_what_ifs(const Scenario& scenario,
                                      const std::vector<Decimal>& more_days) {
  std::vector<WhatIf> what_ifs;
  for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
    if (const auto days = days_of_one_person(scenario, team)) {
      what_ifs.push_back({WhatIf::Kind::person, team, *days});
    }
  }
  if (has_daily_capacity(scenario)) {
    for (const Decimal days : more_days) {
      what_ifs.push_back({WhatIf::Kind::days, 0, days});
    }
  }
  return what_ifs;
}

std::vector<WhatIf> unfixing_what_ifs(const Scenario& scenario, const Requirements& requirements) {
  std::vector<WhatIf> what_ifs;
  for (const RequirementIndex index : requirements) {
    if (scenario.requirements[index].fixed != Fixed::no && !scenario.is_done(index)) {
      what_ifs.push_back({WhatIf::Kind::unfixed, index});
    }
  }
  return what_ifs;
}

void solve_what_ifs(const Inquiry& inquiry, const Plan& start, std::vector<WhatIf>& what_ifs) {
  // To a pool it is all one which team a person joins.
  const bool pooled = inquiry.scenario().formulation == Formulation::pool;
  std::map<std::tuple<WhatIf::Kind, std::uint32_t, Decimal>, std::size_t> turns;
  std::vector<const WhatIf*> distinct;
  std::vector<std::size_t> turn_of;
  for (const WhatIf& what_if : what_ifs) {
    const bool any_team = pooled && what_if.kind == WhatIf::Kind::person;
    const auto entry =
        turns.try_emplace({what_if.kind, any_team ? 0 : what_if.index, what_if.days}, turns.size());
    if (entry.second) {
      distinct.push_back(&what_if);
    }
    turn_of.push_back(entry.first->second);
  }

  const auto results = inquiry.ask_all(
      distinct.size(),
      [&](std::size_t turn) {
        return Question{.scenario = loosened(inquiry.scenario(), *distinct[turn]), .start = start};
      },
      [&](std::size_t done, std::size_t total) { inquiry.show_progress(done, total, "what-ifs"); });
  for (std::size_t index = 0; index < what_ifs.size(); ++index) {
    what_ifs[index].result = results[turn_of[index]];
  }
}

}  // namespace relplan
