#include "runners/analysis/explain/feasibility.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/analysis/explain/wording.hpp"
#include "runners/plan/dependency_graph.hpp"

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

/// Transfers create no days.
bool lacks_days_in_total(const Scenario& scenario, const Assessment& bare) {
  if (packages_save_effort(scenario) || scenario.hiring.budget_binds(scenario.releases.size())) {
    return false;
  }
  return bare.total.spare() < 0;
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
  if (!can_beat_bare_plan(scenario) || (scenario.formulation == Formulation::transfers &&
                                        lacks_days_in_total(scenario, assessment))) {
    return Feasibility::infeasible;
  }
  const Result result =
      inquiry.ask({.scenario = as_feasibility_problem(scenario, *bare), .known_bound = 0});
  if (result.plan) {
    return Feasibility::feasible;
  }
  return result.status == Status::infeasible ? Feasibility::infeasible : Feasibility::unknown;
}

std::vector<Shortage> shortages_of(const Scenario& scenario, const Plan& plan) {
  const Assessment assessment = check_plan(scenario, scenario.default_variant(), plan);
  std::vector<Shortage> shortages;
  if (scenario.formulation == Formulation::pool) {
    shortages.push_back({std::nullopt, -assessment.total.spare()});
  } else {
    for (TeamIndex team = 0; team < assessment.teams.size(); ++team) {
      shortages.push_back({team, -assessment.teams[team].spare()});
    }
  }
  std::erase_if(shortages, [](const Shortage& shortage) { return shortage.days <= 0; });
  return shortages;
}

std::string crew_name(const Scenario& scenario, const Shortage& shortage) {
  return shortage.team ? scenario.teams[*shortage.team].id : "the pool";
}

std::string shortage_text(const Scenario& scenario, const Shortage& shortage) {
  return fmt::format("{} is {} short", crew_name(scenario, shortage), counted_days(shortage.days));
}

Json shortages_json(const Scenario& scenario, const std::vector<Shortage>& shortages) {
  Json json = Json::array();
  for (const Shortage& shortage : shortages) {
    json.push_back({{"team", shortage.team ? Json(scenario.teams[*shortage.team].id) : Json()},
                    {"days", shortage.days}});
  }
  return json;
}

std::optional<Plan> bare_plan(const Scenario& scenario) {
  auto forced = DependencyGraph(scenario).forced_selection();
  if (!forced) {
    return std::nullopt;
  }
  Plan plan = Plan::empty(scenario);
  plan.selected = std::move(*forced);
  if (scenario.deadline) {
    plan.releases.front().extra_days = scenario.deadline->max_extra_days;
  }
  if (!scenario.hiring.budget_binds(scenario.releases.size())) {
    for (const HiringOffer& offer : scenario.hiring.offers) {
      plan.releases.front().hired[offer.team] = offer.max_days;
    }
  }
  return plan;
}

bool can_beat_bare_plan(const Scenario& scenario) {
  return (scenario.formulation == Formulation::transfers && scenario.teams.size() > 1) ||
         scenario.hiring.budget_binds(scenario.releases.size()) || packages_save_effort(scenario);
}

Scenario as_feasibility_problem(const Scenario& scenario, const Plan& bare) {
  Scenario problem = without_worth(scenario);
  if (!packages_save_effort(scenario)) {
    for (RequirementIndex index = 0; index < bare.selected.size(); ++index) {
      problem.requirements[index].fixed = bare.selected[index] ? Fixed::in : Fixed::out;
    }
  }
  return problem;
}

}  // namespace relplan
