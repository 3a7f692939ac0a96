#include "runners/analysis/infeasibility/infeasibility.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <utility>

#include "runners/analysis/infeasibility/conflict.hpp"
#include "runners/plan/statements/statement.hpp"
#include "tests/runners/analysis/inquiry/brute_force.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// Random scenarios with so much fixed that they have no plan, by brute force. After the first 24,
/// they have rules or releases.
std::vector<Scenario> infeasible_scenarios(std::size_t count) {
  std::vector<Scenario> scenarios;
  for (std::uint32_t seed = 300; scenarios.size() < count; ++seed) {
    const bool ruled = scenarios.size() >= 24;
    Scenario scenario = ruled ? ruled_scenario_to_explain(seed) : scenario_to_explain(seed);
    std::mt19937 random(seed);
    for (Requirement& requirement : scenario.requirements) {
      requirement.fixed = (random() % 3 != 0) != ruled ? Fixed::in : requirement.fixed;
    }
    if (!true_optimum(scenario)) {
      scenario.name = std::to_string(seed);
      scenarios.push_back(std::move(scenario));
    }
  }
  return scenarios;
}

/// As a user would do it, by editing the scenario: a limit becomes far more than is ever needed.
Scenario edited_without(Scenario scenario, std::vector<Statement> statements) {
  std::sort(statements.rbegin(), statements.rend());
  for (const Statement statement : statements) {
    switch (statement.kind) {
      case Statement::Kind::capacity:
        scenario.teams[statement.index % scenario.teams.size()]
            .staff[statement.index / scenario.teams.size()]
            .capacity = 10'000;
        break;
      case Statement::Kind::hiring_limit:
        scenario.offers[DecisionKind::hire].list[statement.index].limit = 10'000;
        break;
      case Statement::Kind::hiring_budget:
        scenario.offers[DecisionKind::hire].budget.reset();
        break;
      case Statement::Kind::deadline_limit:
        scenario.offers[DecisionKind::extra_days].list.at(0).limit = 10'000;
        break;
      case Statement::Kind::reserve:
        scenario.robust.reset();
        break;
      case Statement::Kind::rule:
        scenario.rules.erase(scenario.rules.begin() + statement.index);
        break;
      case Statement::Kind::any_of:
        scenario.requires_any.erase(scenario.requires_any.begin() + statement.index);
        break;
      case Statement::Kind::promise:
        scenario.promises.erase(scenario.promises.begin() + statement.index);
        break;
      case Statement::Kind::dependency:
        scenario.dependencies.erase(scenario.dependencies.begin() + statement.index);
        break;
      case Statement::Kind::fixed:
        scenario.requirements[statement.index].fixed = Fixed::no;
        break;
    }
  }
  return scenario;
}

/// Limits that large are beyond brute force, so this is the ordinary solve.
Status status_with_only(const Scenario& scenario, const std::vector<Statement>& kept) {
  std::vector<Statement> others = statements_of(scenario);
  for (const Statement statement : kept) {
    std::erase(others, statement);
  }
  const Scenario edited = edited_without(scenario, others);
  return solve_with_glpk(edited, edited.default_variant()).status;
}

TEST(Conflict, IsInfeasibleAndNeedsEachOfItsStatements) {
  for (const Scenario& scenario : infeasible_scenarios(72)) {
    SCOPED_TRACE(scenario.name);
    const Conflict conflict = find_conflict(inquiry_into(scenario), scenario);
    EXPECT_TRUE(conflict.minimal);
    EXPECT_EQ(status_with_only(scenario, conflict.statements), Status::infeasible);
    for (const Statement statement : conflict.statements) {
      std::vector<Statement> rest = conflict.statements;
      std::erase(rest, statement);
      EXPECT_EQ(status_with_only(scenario, rest), Status::optimal) << cite(scenario, statement).key;
    }
  }
}

Scenario with_days_added(Scenario scenario, const std::vector<Shortage>& shortages) {
  for (const Shortage& shortage : shortages) {
    scenario.teams[shortage.team.value_or(0)].staff[shortage.release].capacity += shortage.days;
  }
  return scenario;
}

TEST(Repair, WithDaysIsEnoughAndNoneOfItIsSpare) {
  for (const Scenario& scenario : infeasible_scenarios(72)) {
    SCOPED_TRACE(scenario.name);
    const auto repair = repair_with_days(inquiry_into(scenario));
    if (!repair) {
      std::vector<Statement> logic = statements_of(scenario);
      std::erase_if(logic, [](Statement one) { return one.kind < Statement::Kind::rule; });
      EXPECT_EQ(status_with_only(scenario, logic), Status::infeasible);
      continue;
    }
    EXPECT_TRUE(repair->smallest);
    EXPECT_TRUE(true_optimum(with_days_added(scenario, repair->shortages)));
    for (std::size_t index = 0; index < repair->shortages.size(); ++index) {
      std::vector<Shortage> less = repair->shortages;
      less[index].days -= dec("0.0001");
      EXPECT_FALSE(true_optimum(with_days_added(scenario, less)));
    }
  }
}

/// The fewest statements, other than limits on days, that a selection which fits must break.
std::size_t fewest_broken(const Scenario& scenario) {
  std::vector<Statement> logic = statements_of(scenario);
  std::erase_if(logic, [](Statement one) { return one.kind < Statement::Kind::rule; });
  std::size_t fewest = logic.size();
  for (const ValuedSelection& selection : valid_selections(edited_without(scenario, logic))) {
    const auto broken = std::count_if(logic.begin(), logic.end(), [&](Statement statement) {
      std::vector<Statement> others = logic;
      std::erase(others, statement);
      return !true_value(edited_without(scenario, others), selection.selected);
    });
    fewest = std::min<std::size_t>(fewest, broken);
  }
  return fewest;
}

TEST(Repair, WithStatementsRemovesTheFewest) {
  for (const Scenario& scenario : infeasible_scenarios(72)) {
    SCOPED_TRACE(scenario.name);
    const StatementRepair repair = repair_with_statements(inquiry_into(scenario)).value();
    EXPECT_TRUE(repair.smallest);
    EXPECT_TRUE(true_optimum(edited_without(scenario, repair.removed)));
    EXPECT_EQ(repair.removed.size(), fewest_broken(scenario));
  }
}

TEST(Infeasibility, WithoutTimeClaimsNoMinimumAndIsNotShownUnasked) {
  const Scenario scenario = infeasible_scenarios(1).front();
  const Infeasibility answer =
      explain_infeasibility(inquiry_into(scenario, {.budget = TimeBudget(Decimal(0))}));
  EXPECT_EQ(answer.json["conflict_minimal"], false);
  EXPECT_FALSE(explain_infeasibility_quickly(scenario, {.model = {scenario.default_variant()}},
                                             glpk_solver(), 0));
}

}  // namespace
}  // namespace relplan::testing
