#include "runners/analysis/explain/repair.hpp"

#include <utility>

#include "runners/analysis/explain/capacity.hpp"
#include "runners/analysis/explain/stand_in.hpp"
#include "runners/plan/dependency_graph.hpp"

namespace relplan {
namespace {

/// More than all else that is left in the objective of a scenario `without_worth`.
Decimal decisive_worth(const Scenario& scenario) {
  return scenario.hiring.budget.value_or(0).rounded(0, Rounding::up) + 1;
}

/// Lets each team be spared any multiple of `step` up to `most`, at a price: packages that save
/// 1, 2, 4, ... steps.
void offer_relief(Scenario& scenario, Decimal step, Decimal most) {
  const Decimal price = decisive_worth(scenario);
  const std::size_t teams = scenario.formulation == Formulation::pool ? 1 : scenario.teams.size();
  for (TeamIndex team = 0; team < teams; ++team) {
    for (Decimal steps = 1; (steps - 1) * step < most; steps += steps) {
      const RequirementIndex stand_in = add_stand_in(scenario, -steps * price);
      Package& relief = scenario.packages.emplace_back();
      relief.id = scenario.requirements[stand_in].id;
      relief.requirements = {stand_in};
      relief.effort = {{team, -steps * step}};
    }
  }
}

Decimal total_shortage(const std::vector<Shortage>& shortages) {
  Decimal days;
  for (const Shortage& shortage : shortages) {
    days += shortage.days;
  }
  return days;
}

/// The dependency, as rules that bind only while `kept` is selected.
void add_optional_dependency(std::vector<Rule>& rules, const Dependency& dependency,
                             RequirementIndex kept) {
  const auto add = [&](int from, int to, int bound) {
    rules.push_back({"(optional dependency)",
                     {{dependency.from, from}, {dependency.to, to}, {kept, 1}},
                     Rule::Limit{bound + 1}});
  };
  if (dependency.kind == Dependency::Kind::excludes) {
    add(1, 1, 1);
    return;
  }
  add(1, -1, 0);
  if (dependency.kind == Dependency::Kind::together) {
    add(-1, 1, 0);
  }
}

std::vector<Statement> statements_broken_by(const Scenario& scenario, Plan plan) {
  plan.selected.resize(scenario.requirements.size());
  std::vector<Statement> broken;
  for (const Violation& violation :
       check_plan(scenario, scenario.default_variant(), plan).violations) {
    if (violation.statement) {
      broken.push_back(*violation.statement);
    }
  }
  return broken;
}

}  // namespace

std::optional<DaysRepair> repair_with_days(const Inquiry& inquiry) {
  const Scenario& scenario = inquiry.scenario();
  const auto bare = bare_plan(scenario);
  if (!bare) {
    return std::nullopt;
  }
  DaysRepair repair{shortages_of(scenario, *bare), !can_beat_bare_plan(scenario)};
  if (repair.smallest) {
    return repair;
  }

  // Finer steps than a millionth of the shortage are beyond what a solver can tell apart.
  const Decimal most = total_shortage(repair.shortages);
  const Decimal grain = day_grain(scenario);
  const Decimal step = grain * most.divided_by(grain * Decimal(1'000'000), 0, Rounding::up);
  Question question{as_feasibility_problem(scenario, *bare)};
  offer_relief(question.scenario, step, most);
  Result result = inquiry.ask(std::move(question));
  if (result.plan) {
    result.plan->selected.resize(scenario.requirements.size());
    auto shortages = shortages_of(scenario, *result.plan);
    if (total_shortage(shortages) < most) {
      repair.shortages = std::move(shortages);
    }
    repair.smallest = result.status == Status::optimal && step == grain;
  }
  return repair;
}

std::optional<StatementRepair> repair_with_statements(const Inquiry& inquiry) {
  const Scenario& scenario = inquiry.scenario();
  Question question{without_worth(scenario)};
  question.tidy_selection = false;
  Scenario& problem = question.scenario;

  // A dependency is worth a little more than a `fixed`, but all those extras together are not.
  const Decimal extra = decisive_worth(problem);
  const Decimal worth = extra * Decimal(scenario.dependencies.size() + 1);
  for (RequirementIndex index = 0; index < scenario.requirements.size(); ++index) {
    Requirement& requirement = problem.requirements[index];
    if (requirement.fixed != Fixed::no && !scenario.is_done(index)) {
      requirement.revenue = requirement.fixed == Fixed::in ? worth : -worth;
      requirement.fixed = Fixed::no;
    }
  }
  problem.dependencies.clear();
  for (const Dependency& dependency : scenario.dependencies) {
    add_optional_dependency(problem.rules, dependency, add_stand_in(problem, worth + extra));
  }

  const Result result = inquiry.ask(std::move(question));
  if (!result.plan) {
    return std::nullopt;
  }
  return StatementRepair{statements_broken_by(scenario, *result.plan),
                         result.status == Status::optimal};
}

}  // namespace relplan
