#include "runners/solvers/builtin/worker/optimiser.hpp"

#include <glpk.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/tree/tree.hpp"
#include "runners/solvers/builtin/worker/search.hpp"
#include "tests/runners/solvers/builtin/lp/random_milp.hpp"

namespace relplan::glpk {
namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;

void expect_proved(const Incumbent& incumbent, const std::optional<double>& optimum) {
  EXPECT_TRUE(incumbent.proved());
  EXPECT_EQ(incumbent.value(), optimum.value_or(infinity));
}

/// GLPK's tree with our cuts and branching, but no heuristic that would leave it nothing to find.
void search_tree_alone(const Milp& model, Incumbent& incumbent) {
  const std::optional<Reduction> reduction = presolve(model);
  if (reduction) {
    Lp lp(reduction->model);
    if (lp.solve() == LpStatus::optimal) {
      search_tree({*reduction, &incumbent}, lp, {});
      return;
    }
  }
  incumbent.raise_bound(infinity);
}

// Many plans tie in their millions, and only the cents tell them apart.
TEST(GlpkOptimiser, ProvesTheLastCentOfALargeTotalInOneSearch) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    Milp model = two_knapsacks(seed);
    SplitMix64 random(seed);
    for (Column& column : model.columns) {
      column.cost =
          column.cost * (seed % 2 == 0 ? 1e7 : 1e9) - static_cast<double>(random.below(4));
    }
    const double optimum = optimum_by_dynamic_programming(model);
    Incumbent incumbent(model, true, {});
    search_tree_alone(model, incumbent);
    EXPECT_TRUE(!incumbent.is_exact() || incumbent.value() == optimum);

    const SearchResult solution = Optimiser(model, {}).run();
    EXPECT_TRUE(solution.exact || seed % 2 == 1);
    EXPECT_TRUE(!solution.exact || solution.objective == optimum);
  }
}

TEST(GlpkOptimiser, StopsAfterItsWorkWithTheSamePlanEveryTime) {
  Milp model = two_knapsacks(1);
  const SearchResult first = Optimiser(model, {.work = 1}).run();
  EXPECT_EQ(first.status, Status::stopped);
  ASSERT_TRUE(first.values);
  EXPECT_LE(first.bound, optimum_by_dynamic_programming(model));
  EXPECT_EQ(Optimiser(model, {.work = 1}).run().values, first.values);
}

TEST(GlpkOptimiser, AgreesWithEnumerationOnAwkwardNumbers) {
  std::vector<std::uint64_t> seeds(600);
  std::iota(seeds.begin(), seeds.end(), 0);
  // GLPK cuts off the optimum of these unless the rows are scaled and given leeway.
  seeds.insert(seeds.end(), {4131, 7007, 55442, 74509, 75762, 85151, 100148, 148065});
  for (const std::uint64_t seed : seeds) {
    SCOPED_TRACE(seed);
    const Milp model = random_milp(seed, seed < 600 ? 10 : 14);
    const std::optional<double> optimum = enumerated_optimum(model);
    const SearchResult solution = Optimiser(model, {}).run();
    ASSERT_EQ(solution.status, optimum ? Status::optimal : Status::infeasible);
    if (optimum) {
      ASSERT_TRUE(feasible(model, solution.values.value()));
      ASSERT_EQ(objective(model, *solution.values), *optimum);
    }
    const Milp scaled = scale_to_integers(model).model;
    for (const auto method : {search_plainly, search_tree_alone}) {
      Incumbent incumbent(scaled, true, {});
      method(scaled, incumbent);
      expect_proved(incumbent, enumerated_optimum(scaled));
    }
  }
}

TEST(GlpkOptimiser, OverrulesGlpkWhereOnlyATinyPivotMakesANodeFeasible) {
  const std::vector<double> costs = {5, 0, -9, -9, -5, -8, -5, -1, -6, -7, 0, -8};
  const std::vector<double> knapsack = {0,  99998,  -4980, 5,     23341, 73868,
                                        -5, -53036, 15935, 72411, 13660, 1};
  const std::vector<double> equation = {-999999, 248691, 1e6, -4, 3, 999997, 5, 1, 0, 0, 45386, 1};
  Milp model{.rows = {{.limit = 307681}, {.limit = 3248681}, {.limit = -3248681}}};
  for (std::size_t j = 0; j < costs.size(); ++j) {
    model.columns.push_back({.cost = costs[j], .upper = j == 5 ? 3.0 : 1.0, .integer = true});
    model.rows[0].entries.push_back({j, knapsack[j]});
    model.rows[1].entries.push_back({j, equation[j]});
    model.rows[2].entries.push_back({j, -equation[j]});
  }
  const Milp scaled = scale_to_integers(model).model;
  Incumbent incumbent(scaled, true, {});
  search_tree_alone(scaled, incumbent);
  expect_proved(incumbent, enumerated_optimum(model));
}

TEST(GlpkOptimiser, AgreesWithDynamicProgrammingAloneAndInARace) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Milp model = two_knapsacks(seed);
    const SearchResult solution = Optimiser(model, {.threads = seed % 2 == 0 ? 1 : 3}).run();
    EXPECT_EQ(solution.status, Status::optimal);
    EXPECT_EQ(solution.objective, optimum_by_dynamic_programming(model)) << seed;
    EXPECT_EQ(solution.bound, solution.objective);
  }
}

TEST(GlpkOptimiser, AgreesWithEnumerationWhateverTheStages) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const Milp model = random_milp(seed, 10);
    std::vector<int> stages(model.columns.size());
    SplitMix64 random(seed);
    std::ranges::generate(stages, [&] { return static_cast<int>(random.below(3)); });
    const SearchResult solution = Optimiser(model, {.stages = stages}).run();
    ASSERT_EQ(solution.values ? std::optional(objective(model, *solution.values)) : std::nullopt,
              enumerated_optimum(model));
    ASSERT_EQ(solution.status, solution.values ? Status::optimal : Status::infeasible);
  }
}

TEST(GlpkOptimiser, GivesTheSamePlanEveryTime) {
  EXPECT_EQ(Optimiser(two_knapsacks(9), {}).run().values,
            Optimiser(two_knapsacks(9), {}).run().values);
}

TEST(GlpkOptimiser, StopsWithinTheGapWithATrueBound) {
  const Milp model = two_knapsacks(1);
  const SearchResult solution =
      Optimiser(model, {.gap = 0.5, .start = Point(40), .known_bound = -1e4}).run();
  const double optimum = optimum_by_dynamic_programming(model);
  EXPECT_EQ(solution.status, Status::gap);
  EXPECT_LE(solution.bound.value(), optimum);
  EXPECT_GE(*solution.bound, 1.5 * solution.objective.value());
}

TEST(GlpkOptimiser, PruningWithinTheGapNeverOverstatesTheBound) {
  int short_of_the_optimum = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const Milp scaled = scale_to_integers(random_milp(seed, 9)).model;
    if (const std::optional<double> optimum = enumerated_optimum(scaled)) {
      Incumbent incumbent(scaled, true, {.gap = 0.2});
      (seed % 2 == 0 ? search_tree_alone : search_plainly)(scaled, incumbent);
      ASSERT_TRUE(incumbent.within_gap());
      ASSERT_LE(incumbent.bound(), *optimum);
      short_of_the_optimum += incumbent.value() > *optimum ? 1 : 0;
    }
  }
  EXPECT_GT(short_of_the_optimum, 0);
}

TEST(GlpkOptimiser, KeepsAFeasibleStartWhenStoppedAndIgnoresAnInfeasibleOne) {
  for (const double value : {0.0, 1.0}) {
    Optimiser optimiser(two_knapsacks(1), {.start = Point(40, value)});
    optimiser.stop();
    const SearchResult solution = optimiser.run();
    EXPECT_EQ(solution.status, Status::stopped);
    EXPECT_EQ(solution.values, value == 0 ? std::optional(Point(40)) : std::nullopt);
  }
}

TEST(GlpkOptimiser, TrustsAKnownBound) {
  const SearchResult solution =
      Optimiser(two_knapsacks(1), {.start = Point(40), .known_bound = 0}).run();
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_EQ(solution.objective, 0);
}

TEST(GlpkOptimiser, SolvesModelsWithoutRowsOrColumns) {
  EXPECT_EQ(Optimiser({}, {}).run().objective, 0);
  EXPECT_EQ(Optimiser({.rows = {{.limit = -1}}}, {}).run().status, Status::infeasible);
  const Milp no_rows{.columns = {{.cost = -2, .upper = 3, .integer = true}, {.cost = 1}}};
  EXPECT_THAT(Optimiser(no_rows, {}).run().values.value(), ElementsAre(3, 0));
}

TEST(GlpkOptimiser, FillsInAColumnThatItSubstitutedOut) {
  // 7 x <= home, and home + sent = 10.5, where each day sent earns 1 and x earns 8.
  const Milp model{
      .columns = {{.cost = -8, .upper = 1, .integer = true}, {}, {.cost = -1, .integer = true}},
      .rows = {{{{0, 7}, {1, -1}}, 0}, {{{1, 1}, {2, 1}}, 10.5}, {{{1, -1}, {2, -1}}, -10.5}}};
  const SearchResult solution = Optimiser(model, {}).run();
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_THAT(solution.values.value(), ElementsAre(1, DoubleNear(7.5, 1e-9), 3));
}

TEST(GlpkOptimiser, SolvesWithAContinuousColumnThatCosts) {
  // Overtime at 1.5 a day beyond 5 days: both items earn 17 - 4.5, the first alone 10.
  const Milp model{.columns = {{.cost = -10, .upper = 1, .integer = true},
                               {.cost = -7, .upper = 1, .integer = true},
                               {.cost = 1.5}},
                   .rows = {{{{0, 4}, {1, 4}, {2, -1}}, 5}}};
  const SearchResult solution = Optimiser(model, {}).run();
  EXPECT_EQ(solution.status, Status::optimal);
  EXPECT_NEAR(solution.objective.value(), -12.5, 1e-9);
}

TEST(GlpkOptimiser, FailsOnAnUnboundedModel) {
  const SearchResult solution = Optimiser({.columns = {{.cost = -1}}}, {}).run();
  EXPECT_EQ(solution.status, Status::failed);
  EXPECT_EQ(solution.message, "the relaxation is unbounded");
}

TEST(GlpkOptimiser, CarriesOnAfterAnErrorInsideGlpk) {
  const Milp model = two_knapsacks(2);
  const auto fail_inside_the_tree = [&] {
    Incumbent incumbent(model, true, {});
    const PresolvedProblem problem{presolve(model).value(), &incumbent};
    Lp lp(problem.model());
    lp.solve();
    search_tree(problem, lp,
                {.carry_on = [&](const TreeProgress&) { return glp_add_cols(lp.get(), 0) > 0; }});
  };
  EXPECT_THROW(fail_inside_the_tree(), GlpkFailure);
  EXPECT_EQ(Optimiser(model, {}).run().objective, optimum_by_dynamic_programming(model));
}

}  // namespace
}  // namespace relplan::glpk
