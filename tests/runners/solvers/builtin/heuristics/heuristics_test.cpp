#include "runners/solvers/builtin/heuristics/heuristics.hpp"

#include <gmock/gmock.h>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/heuristics/greedy.hpp"
#include "runners/solvers/builtin/heuristics/row_fill.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/worker/search.hpp"
#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

namespace relplan::glpk {
namespace {

TEST(GlpkHeuristics, EachFindsTheBestPlanOfASmallPackageModel) {
  SplitMix64 random(5);
  Milp model{.rows = {{.limit = 18, .integral = true}}};
  for (std::size_t j = 0; j < 15; ++j) {
    const bool is_package = j >= 8;
    const auto number = static_cast<double>(1 + random.below(9));
    model.columns.push_back({.cost = is_package ? -number : 0, .upper = 1, .integer = true});
    if (is_package) {
      model.rows.push_back(implication(j, random.below(4)));
      model.rows.push_back(implication(j, 4 + random.below(4)));
    } else {
      model.rows[0].entries.push_back({j, number});
    }
  }
  for (const bool anneal : {false, true}) {
    Incumbent incumbent(model, true, {});
    const PresolvedProblem problem{presolve(model).value(), &incumbent};
    Lp lp(problem.model());
    lp.solve();
    const Heuristic heuristic = (anneal ? make_annealing : make_lns)(
        problem, lp.values(), dual_bound(problem.model(), lp.duals()), 1);
    ASSERT_TRUE(heuristic);
    heuristic(anneal ? 1e6 : 3e7);
    EXPECT_EQ(incumbent.value(), enumerated_optimum(model));
  }
}

TEST(GlpkHeuristics, ARowIsFilledAsEnumerationWouldFillIt) {
  SplitMix64 random(1);
  Milp model{.rows = {{}}};
  for (std::size_t j = 0; j < 7; ++j) {
    model.columns.push_back(
        {.cost = 3 - static_cast<double>(random.below(30)), .upper = 1, .integer = true});
    model.rows[0].entries.push_back({j, static_cast<double>(1 + random.below(12))});
  }
  const RowFill fill(model.rows[0].entries, model.columns, 5);
  EXPECT_EQ(fill.cost(-2), 10);
  for (std::int64_t slack = 0; slack < 90; ++slack) {
    model.rows[0].limit = static_cast<double>(slack);
    Point point(model.columns.size());
    fill.write(slack, point);
    EXPECT_EQ(fill.cost(slack), enumerated_optimum(model));
    EXPECT_EQ(fill.cost(slack), objective(model, point));
    EXPECT_TRUE(feasible(model, point));
  }
}

TEST(GlpkHeuristics, KnapsackAnnealingFindsTheBestPlanOfFourTeams) {
  SplitMix64 random(4);
  Milp model{.rows = std::vector(4, Row{.limit = 31, .integral = true})};
  for (std::size_t j = 0; j < 14; ++j) {
    auto gain = static_cast<double>(random.below(5));
    for (std::size_t k = 0; k <= j % 3 % 2; ++k) {
      const auto weight = static_cast<double>(3 + random.below(17));
      model.rows[(j + k) % 4].entries.push_back({j, weight});
      gain += weight;
    }
    model.columns.push_back({.cost = -gain, .upper = 1, .integer = true});
  }
  Incumbent incumbent(model, true, {});
  incumbent.offer(Point(model.columns.size()));
  const PresolvedProblem problem{presolve(model).value(), &incumbent};
  Lp lp(problem.model());
  lp.solve();
  const Heuristic heuristic =
      make_knapsack_annealing(problem, dual_bound(problem.model(), lp.duals()), 1);
  ASSERT_TRUE(heuristic);
  heuristic(1e6);
  EXPECT_EQ(incumbent.value(), enumerated_optimum(model));
}

// Two releases of 10 days, of weights 2 and 1. With no dual value on the days of the second, the
// first takes the item of 8 days; with one, it takes an item that leaves none idle.
TEST(GlpkHeuristics, RelaxAndFixChargesForDaysLeftIdle) {
  const std::vector<double> days = {8, 10, 10};
  const std::vector<double> gain = {101, 100, 100};
  Milp model{.rows = {{.limit = 10, .integral = true}, {.limit = 10, .integral = true}}};
  std::vector<int> stages;
  for (std::size_t j = 0; j < days.size(); ++j) {
    model.columns.insert(model.columns.end(), 2, {.cost = -gain[j], .upper = 1, .integer = true});
    stages.insert(stages.end(), {0, 1});
    model.rows[0].entries.push_back({2 * j, days[j]});
    model.rows[1].entries.insert(model.rows[1].entries.end(),
                                 {{2 * j, -days[j]}, {2 * j + 1, days[j]}});
    model.rows.push_back(implication(2 * j, 2 * j + 1));
  }
  const auto plan_at = [&](double dual) {
    Incumbent incumbent(model, true, {});
    Reduction same{.model = model, .sources = {}};
    for (std::size_t j = 0; j < stages.size(); ++j) {
      same.sources.push_back({j});
    }
    const PresolvedProblem problem{same, &incumbent};
    RelaxAndFix relax_and_fix(
        problem, stages, {0, dual, 0, 0, 0}, 1,
        [](const Milp& part, Incumbent& best, std::uint64_t) { search(part, best, {}); });
    relax_and_fix.run(1e8);
    EXPECT_TRUE(relax_and_fix.settled());
    return incumbent.point().value();
  };
  EXPECT_EQ(plan_at(0)[0], 1);
  EXPECT_EQ(plan_at(10)[0], 0);
  EXPECT_EQ(plan_at(10)[1], 1);
}

TEST(GlpkGreedy, TakesTheBestRatiosThatFit) {
  const auto gain = [](double amount) {
    return Column{.cost = -amount, .upper = 1, .integer = true};
  };
  const Milp model{.columns = {gain(10), gain(9), gain(2), gain(-1)},
                   .rows = {{{{0, 8}, {1, 4}, {2, 3}, {3, 1}}, 9}}};
  EXPECT_THAT(greedy_point(model), ::testing::ElementsAre(0, 1, 1, 0));
}

}  // namespace
}  // namespace relplan::glpk
