#include "runners/analysis/inquiry/feasibility.hpp"

#include <algorithm>
#include <utility>

#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

bool any_budget_binds(const Scenario& scenario, std::size_t releases) {
  return std::ranges::any_of(scenario.offers.values, [&](const DayOffers& offers) {
    return offers.budget_binds(releases);
  });
}

/// Only then can selecting more make a plan fit.
bool packages_save_effort(const Scenario& scenario) {
  return std::ranges::any_of(scenario.packages, [](const Package& package) {
    return std::ranges::any_of(package.effort, [](const Effort& part) { return part.days < 0; });
  });
}

/// Whether no plan has less work than the bare one, in any release.
bool bare_work_is_least(const Scenario& scenario) {
  return scenario.release_count() == 1 && !packages_save_effort(scenario);
}

/// A proof without a solver that no plan fits. Transfers create no days.
bool surely_lacks_days(const Scenario& scenario, const Assessment& bare) {
  if (!can_beat_bare_plan(scenario)) {
    return !shortages_of(scenario, bare).empty();
  }
  return bare_work_is_least(scenario) && !any_budget_binds(scenario, 1) && bare.total.spare() < 0;
}

}  // namespace

Feasibility feasibility_of(const Inquiry& inquiry, const Scenario& scenario) {
  const auto solved = [&](Scenario problem, std::optional<Decimal> bound) {
    const Result result = inquiry.ask({std::move(problem), std::nullopt, bound, false});
    if (result.plan) {
      return Feasibility::feasible;
    }
    return result.status == Status::infeasible ? Feasibility::infeasible : Feasibility::unknown;
  };
  if (!inquiry.allows(shortcut::bare_plan)) {
    return solved(scenario, std::nullopt);
  }
  const auto bare = bare_plan(scenario);
  if (!bare) {
    return Feasibility::infeasible;
  }
  const Assessment assessment = check_plan(scenario, scenario.default_variant(), *bare);
  if (assessment.valid()) {
    return Feasibility::feasible;
  }
  return surely_lacks_days(scenario, assessment)
             ? Feasibility::infeasible
             : solved(as_feasibility_problem(scenario, *bare), 0);
}

std::vector<Shortage> shortages_of(const Scenario& scenario, const Assessment& assessment) {
  const bool pooled = scenario.formulation == Formulation::pool;
  std::vector<Shortage> shortages;
  std::vector<Decimal> counted_before(pooled ? 1 : scenario.teams.size());
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const ReleaseAccount& account = assessment.releases[t];
    for (TeamIndex team = 0; team < counted_before.size(); ++team) {
      const Decimal days =
          -(pooled ? account.total : account.teams[team]).spare() - counted_before[team];
      if (days > 0) {
        shortages.push_back({pooled ? std::nullopt : std::optional(team), days, t});
        counted_before[team] += scenario.carry_over ? days : 0;
      }
    }
  }
  return shortages;
}

std::string crew_name(const Scenario& scenario, const Shortage& shortage) {
  return shortage.team ? scenario.teams[*shortage.team].id : "the pool";
}

Text shortage_text(const Scenario& scenario, const Shortage& shortage) {
  return phrase("{} is {} short{}", crew_name(scenario, shortage), days_text(shortage.days),
                scenario.releases[shortage.release].named(" in "));
}

Json shortages_json(const Scenario& scenario, const std::vector<Shortage>& shortages) {
  Json json = Json::array();
  for (const Shortage& shortage : shortages) {
    json.push_back({{"team", shortage.team ? Json(scenario.teams[*shortage.team].id) : Json()},
                    {"days", shortage.days}});
    add_roadmap_keys(json.back(), scenario, {{"release", scenario.releases[shortage.release].id}});
  }
  return json;
}

std::vector<Statement> statements_broken_in(const Assessment& assessment) {
  std::vector<Statement> broken;
  for (const Violation& violation : assessment.violations) {
    // A rule may be broken in several releases, which are checked one after another.
    if (violation.statement && (broken.empty() || broken.back() != *violation.statement)) {
      broken.push_back(*violation.statement);
    }
  }
  return broken;
}

std::optional<Plan> bare_plan(const Scenario& scenario) {
  auto forced = DependencyGraph(scenario).forced_selection();
  if (!forced) {
    return std::nullopt;
  }
  Plan plan = Plan::empty(scenario);
  plan.selected = std::move(*forced);
  for (const DayOffer& offer : scenario.all_offers()) {
    const bool limited = scenario.offers[offer.kind].budget_binds(scenario.releases.size());
    for (ReleaseIndex t = scenario.current_release(); !limited && t < scenario.release_count();
         ++t) {
      plan.releases[t].add({offer.kind, offer.limit, offer.team});
    }
  }
  return plan;
}

bool has_open_conditions(const Scenario& scenario) {
  return !scenario.requires_any.empty() ||
         std::ranges::any_of(scenario.rules, [](const Rule& rule) { return !rule.penalty; });
}

bool can_beat_bare_plan(const Scenario& scenario) {
  return (scenario.formulation == Formulation::transfers && scenario.teams.size() > 1) ||
         any_budget_binds(scenario, scenario.releases.size()) || !bare_work_is_least(scenario);
}

Scenario as_feasibility_problem(const Scenario& scenario, const Plan& bare) {
  Scenario problem = without_objective(scenario);
  if (!packages_save_effort(scenario) && !has_open_conditions(scenario)) {
    for (RequirementIndex index = 0; index < bare.selected.size(); ++index) {
      problem.requirements[index].fixed = bare.selected[index] ? Fixed::in : Fixed::out;
    }
  }
  return problem;
}

}  // namespace relplan
