#include "runners/analysis/infeasibility/repair.hpp"

#include <utility>

#include "runners/analysis/infeasibility/optional_statement.hpp"
#include "runners/analysis/inquiry/auxiliary_binary.hpp"
#include "runners/analysis/inquiry/capacity.hpp"

namespace relplan {
namespace {

/// More than all else that is left in the objective of a scenario `without_worth`.
Decimal decisive_value(const Scenario& scenario) {
  return scenario.hiring.budget.value_or(0).rounded(0, Rounding::up) + 1;
}

/// Lets each team be spared, in each release, any multiple of `step` up to `most`, at a price:
/// packages that save 1, 2, 4, ... steps.
void offer_relief(Scenario& scenario, Decimal step, Decimal most) {
  const Decimal price = decisive_value(scenario);
  const std::size_t teams = scenario.formulation == Formulation::pool ? 1 : scenario.teams.size();
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    for (TeamIndex team = 0; team < teams; ++team) {
      for (Decimal steps = 1; (steps - 1) * step < most; steps += steps) {
        const RequirementIndex binary = add_auxiliary_binary(scenario, -steps * price, t);
        Package& relief = scenario.packages.emplace_back();
        relief.id = scenario.requirements[binary].id;
        relief.requirements = {binary};
        relief.effort = {{team, -steps * step}};
      }
    }
  }
}

/// No plan lacks more days than this.
Decimal all_possible_work(const Scenario& scenario) {
  Decimal days;
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    days += total_days(scenario.requirements[j].effort) *
            (1 + (scenario.robust ? scenario.robust->overrun[j] : 0));
  }
  for (const Package& package : scenario.packages) {
    for (const Effort& part : package.effort) {
      days += part.days.abs();
    }
  }
  return days;
}

Decimal total_shortage(const std::vector<Shortage>& shortages) {
  Decimal days;
  for (const Shortage& shortage : shortages) {
    days += shortage.days;
  }
  return days;
}

/// A plan of a scenario with auxiliary binaries, in the terms of the real one.
Assessment assessed_without_auxiliaries(const Scenario& scenario, Plan plan) {
  plan.selected.resize(scenario.requirements.size());
  return check_plan(scenario, scenario.default_variant(), plan);
}

}  // namespace

std::optional<DaysRepair> repair_with_days(const Inquiry& inquiry) {
  const Scenario& scenario = inquiry.scenario();
  const auto bare = bare_plan(scenario);
  if (!bare) {
    return std::nullopt;
  }
  const Assessment assessment = check_plan(scenario, scenario.default_variant(), *bare);
  std::optional<DaysRepair> repair;
  if (statements_broken_in(assessment).empty()) {
    repair = {shortages_of(scenario, assessment), !can_beat_bare_plan(scenario)};
    if (repair->smallest) {
      return repair;
    }
  }

  // Finer steps than a millionth of the shortage are beyond what a solver can tell apart.
  const Decimal most = repair ? total_shortage(repair->shortages) : all_possible_work(scenario);
  const Decimal grain = day_grain(scenario);
  const Decimal step = grain * most.divided_by(grain * Decimal(1'000'000), 0, Rounding::up);
  Question question{.scenario = as_feasibility_problem(scenario, *bare), .tidy_selection = false};
  offer_relief(question.scenario, step, most);
  const Result result = inquiry.ask(std::move(question));
  if (result.plan) {
    auto shortages = shortages_of(scenario, assessed_without_auxiliaries(scenario, *result.plan));
    if (!repair || total_shortage(shortages) < most) {
      repair = {std::move(shortages)};
    }
    repair->smallest = result.status == Status::optimal && step == grain;
  }
  return repair;
}

std::optional<StatementRepair> repair_with_statements(const Inquiry& inquiry) {
  const Scenario& scenario = inquiry.scenario();
  Question question{without_worth(scenario)};
  question.tidy_selection = false;
  Scenario& problem = question.scenario;

  // A dependency or a rule counts a little more than a `fixed` or a promise, but all those
  // extras together are not.
  const Decimal extra = decisive_value(problem);
  const Decimal value = extra * Decimal(scenario.dependencies.size() +
                                        scenario.requires_any.size() + problem.rules.size() + 1);
  for (RequirementIndex index = 0; index < scenario.requirements.size(); ++index) {
    Requirement& requirement = problem.requirements[index];
    if (requirement.fixed != Fixed::no && !scenario.is_done(index)) {
      requirement.revenue = requirement.fixed == Fixed::in ? value : -value;
      requirement.fixed = Fixed::no;
    }
  }
  problem.dependencies.clear();
  problem.requires_any.clear();
  problem.rules.clear();
  std::erase_if(problem.promises,
                [&](const Promise& promise) { return !scenario.is_done(promise.requirement); });
  for (const Statement statement : statements_of(scenario)) {
    const bool promised = statement.kind == Statement::Kind::promise;
    if (promised && scenario.is_done(scenario.promises[statement.index].requirement)) {
      continue;
    }
    if (std::vector<Rule> rows = rows_of_statement(scenario, statement); !rows.empty()) {
      add_optional_rows(problem, std::move(rows), promised ? value : value + extra);
    }
  }

  const Result result = inquiry.ask(std::move(question));
  if (!result.plan) {
    return std::nullopt;
  }
  return StatementRepair{statements_broken_in(assessed_without_auxiliaries(scenario, *result.plan)),
                         result.status == Status::optimal};
}

}  // namespace relplan
