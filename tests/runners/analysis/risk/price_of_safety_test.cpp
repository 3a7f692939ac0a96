#include "runners/analysis/risk/price_of_safety.hpp"

#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"
#include "tests/support/oracle.hpp"

namespace relplan::risk {
namespace {

TEST(PriceOfSafety, ALevelThatRanOutOfTimeTakesTheBetterPlanOfASaferOne) {
  // By hand: all three fit with no overrun (9), a and b with one or two (8).
  const Scenario scenario = parse_scenario(R"(
teams: [{id: t, capacity: 12}]
requirements:
  - {id: a, revenue: 5, effort: 4}
  - {id: b, revenue: 3, effort: 4}
  - {id: c, revenue: 1, effort: 4}
robust: {budget: 2, overrun: 0.5}
uncertainty: {effort: 0.5}
)");
  std::vector<SafetyLevel> levels = price_of_safety(
      scenario,
      {.budgets = {0, 1, 2}, .solve = {.model = {scenario.default_variant(), Form::tight}}},
      testing::glpk_solver());
  ASSERT_EQ(levels.size(), 3);
  for (SafetyLevel* level : {&levels[0], &levels[1]}) {
    level->result.status = Status::feasible;
    level->result.plan = Plan::empty(scenario);
    level->result.assessment = check_plan(scenario, level->result.variant, *level->result.plan);
  }

  adopt_safer_plans(scenario, levels);
  EXPECT_EQ(levels[1].result.objective(), 8);
  EXPECT_EQ(levels[1].result.status, Status::optimal);
  EXPECT_EQ(levels[0].result.objective(), 8);
  EXPECT_EQ(levels[0].result.bound, 9);
  EXPECT_EQ(levels[0].result.status, Status::feasible);
  EXPECT_EQ(levels[0].fit->hits, levels[2].fit->hits);
}

}  // namespace
}  // namespace relplan::risk
