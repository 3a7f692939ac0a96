#include "runners/analysis/inquiry/feasibility.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/change/resource_change.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

/// Only then can selecting more make a plan fit.
bool packages_save_effort(const Scenario& scenario) {
  return std::any_of(scenario.packages.begin(), scenario.packages.end(),
                     [](const Package& package) {
                       return std::any_of(package.effort.begin(), package.effort.end(),
                                          [](const Effort& effort) { return effort.days < 0; });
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
  return bare_work_is_least(scenario) && !scenario.hiring.budget_binds(1) && bare.total.spare() < 0;
}

}  // namespace

Feasibility feasibility_of(const Inquiry& inquiry, const Scenario& scenario) {
  const auto bare = bare_plan(scenario);
  if (!bare) {
    return Feasibility::infeasible;
  }
  const Assessment assessment = check_plan(scenario, scenario.default_variant(), *bare);
  if (assessment.valid()) {
    return Feasibility::feasible;
  }
  if (surely_lacks_days(scenario, assessment)) {
    return Feasibility::infeasible;
  }
  const Result result = inquiry.ask({.scenario = as_feasibility_problem(scenario, *bare),
                                     .known_bound = 0,
                                     .tidy_selection = false});
  if (result.plan) {
    return Feasibility::feasible;
  }
  return result.status == Status::infeasible ? Feasibility::infeasible : Feasibility::unknown;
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

std::string shortage_text(const Scenario& scenario, const Shortage& shortage) {
  return fmt::format("{} is {} short{}", crew_name(scenario, shortage), days_text(shortage.days),
                     in_release_text(scenario, shortage.release));
}

Json shortages_json(const Scenario& scenario, const std::vector<Shortage>& shortages) {
  Json json = Json::array();
  for (const Shortage& shortage : shortages) {
    json.push_back({{"team", shortage.team ? Json(scenario.teams[*shortage.team].id) : Json()},
                    {"days", shortage.days}});
    if (scenario.is_roadmap()) {
      json.back()["release"] = scenario.releases[shortage.release].id;
    }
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
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    plan.releases[t].extra_days = scenario.deadline ? scenario.deadline->max_extra_days : 0;
    if (!scenario.hiring.budget_binds(scenario.releases.size())) {
      for (const HiringOffer& offer : scenario.hiring.offers) {
        plan.releases[t].hired[offer.team] = offer.max_days;
      }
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
         scenario.hiring.budget_binds(scenario.releases.size()) || !bare_work_is_least(scenario);
}

Scenario as_feasibility_problem(const Scenario& scenario, const Plan& bare) {
  Scenario problem = without_worth(scenario);
  if (!packages_save_effort(scenario) && !has_open_conditions(scenario)) {
    for (RequirementIndex index = 0; index < bare.selected.size(); ++index) {
      problem.requirements[index].fixed = bare.selected[index] ? Fixed::in : Fixed::out;
    }
  }
  return problem;
}

}  // namespace relplan
