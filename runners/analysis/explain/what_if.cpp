#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/inquiry/capacity.hpp"
#include "runners/analysis/inquiry/replanning.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"

namespace relplan {
namespace {

Scenario loosened(Scenario scenario, const WhatIf& what_if) {
  switch (what_if.kind) {
    case WhatIf::Kind::person: {
      Staff& staff = scenario.teams[what_if.index].staff[what_if.release];
      staff.capacity += what_if.days;
      if (staff.per_day) {
        *staff.per_day += staff.availability;
      }
      break;
    }
    case WhatIf::Kind::days:
      return with_longer_period(std::move(scenario), what_if.release, what_if.days);
    case WhatIf::Kind::unfixed:
      scenario.requirements[what_if.index].fixed = Fixed::no;
      break;
    case WhatIf::Kind::promise:
      scenario.promises.erase(scenario.promises.begin() + what_if.index);
      break;
    case WhatIf::Kind::rule:
      scenario.rules.erase(scenario.rules.begin() + what_if.index);
      break;
  }
  return scenario;
}

/// `plan`, with the new room filled greedily. It stands if the solver has no time to do better.
Result greedy_result(const Scenario& scenario, const Plan& plan) {
  Result result;
  result.status = Status::feasible;
  const auto known = replanned(scenario, DependencyGraph(scenario), plan);
  result.plan = known ? known->plan : plan;
  result.assessment = check_plan(scenario, scenario.default_variant(), *result.plan);
  return result;
}

}  // namespace

ProvedRange WhatIf::gain(const Result& best) const {
  return lead_over(optimum_of(result), optimum_of(best), best.status != Status::optimal);
}

PlanChange WhatIf::change(const Scenario& scenario, const Result& best) const {
  // The best plan is still valid, so a tie is no reason to change it.
  const Plan& after =
      result.plan && result.objective() > best.objective() ? *result.plan : *best.plan;
  return kind == Kind::days
             ? PlanChange::between(scenario, *best.plan, loosened(scenario, *this), after)
             : PlanChange::between(scenario, *best.plan, after);
}

std::vector<WhatIf> what_ifs_for(const Inquiry& inquiry, const ExplanationRequest& request) {
  const Scenario& scenario = inquiry.scenario();
  std::vector<WhatIf> what_ifs;
  const bool resources = request.resources && inquiry.allows(shortcut::capacity);
  for (ReleaseIndex t = scenario.current_release(); resources && t < scenario.release_count();
       ++t) {
    for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
      if (const auto days = days_of_one_person(scenario, team, t)) {
        what_ifs.push_back({WhatIf::Kind::person, team, *days, t});
      }
    }
    if (has_daily_capacity(scenario, t)) {
      for (const Decimal days : request.more_days) {
        what_ifs.push_back({WhatIf::Kind::days, 0, days, t});
      }
    }
  }

  std::vector<bool> open(scenario.requirements.size());
  for (const RequirementIndex index : request.requirements) {
    open[index] = !scenario.is_done(index);
    if (open[index] && scenario.requirements[index].fixed != Fixed::no) {
      what_ifs.push_back({WhatIf::Kind::unfixed, index});
    }
  }
  for (std::uint32_t index = 0; index < scenario.promises.size(); ++index) {
    if (open[scenario.promises[index].requirement]) {
      what_ifs.push_back({WhatIf::Kind::promise, index});
    }
  }
  for (std::uint32_t index = 0; request.rules && index < scenario.rules.size(); ++index) {
    what_ifs.push_back({WhatIf::Kind::rule, index});
  }
  return what_ifs;
}

void solve_what_ifs(const Inquiry& inquiry, const Result& best, std::vector<WhatIf>& what_ifs) {
  const Scenario& scenario = inquiry.scenario();
  // In a pool it does not matter which team a person joins, given the same days and availability.
  std::map<std::tuple<WhatIf::Kind, std::uint32_t, Decimal, Decimal, ReleaseIndex>, std::size_t>
      turns;
  std::vector<const WhatIf*> distinct;
  std::vector<std::size_t> turn_of(what_ifs.size());
  std::vector<std::size_t> by_urgency(what_ifs.size());
  std::iota(by_urgency.begin(), by_urgency.end(), 0);
  // Rules and promises come first, then people, and longer periods last.
  std::ranges::stable_sort(by_urgency, {}, [&](std::size_t index) {
    const WhatIf::Kind kind = what_ifs[index].kind;
    return std::pair(kind == WhatIf::Kind::days, kind == WhatIf::Kind::person);
  });
  for (const std::size_t index : by_urgency) {
    const WhatIf& what_if = what_ifs[index];
    const bool any_team =
        scenario.formulation == Formulation::pool && what_if.kind == WhatIf::Kind::person;
    const Decimal availability =
        any_team ? scenario.teams[what_if.index].staff[what_if.release].availability : 0;
    const auto entry = turns.try_emplace(
        {what_if.kind, any_team ? 0 : what_if.index, what_if.days, availability, what_if.release},
        turns.size());
    if (entry.second) {
      distinct.push_back(&what_if);
    }
    turn_of[index] = entry.first->second;
  }

  std::vector<Result> greedy(distinct.size());
  inquiry.for_each(best.status == Status::optimal ? 0 : distinct.size(), [&](std::size_t turn) {
    greedy[turn] = greedy_result(loosened(scenario, *distinct[turn]), *best.plan);
  });
  const auto results = inquiry.ask_all(
      distinct.size(),
      [&](std::size_t turn) {
        return Question{.scenario = loosened(scenario, *distinct[turn]),
                        .start = greedy[turn].plan ? greedy[turn].plan : best.plan};
      },
      [&](std::size_t done, std::size_t total) { inquiry.show_progress(done, total, "what-ifs"); });
  for (std::size_t index = 0; index < what_ifs.size(); ++index) {
    const std::size_t turn = turn_of[index];
    what_ifs[index].result =
        results[turn].plan || !greedy[turn].plan ? results[turn] : greedy[turn];
  }
}

}  // namespace relplan
