#include "runners/solve/warm_start/warm_start.hpp"

#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"
#include "runners/solve/warm_start/fixed_thresholds.hpp"
#include "runners/solve/warm_start/nested_bound.hpp"
#include "runners/solve/warm_start/rolling_horizon.hpp"
#include "runners/solvers/registry/registry.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

Subsolver glpk_subsolver() {
  return {[](const Scenario& scenario, const SolveOptions& options) {
            return solve(scenario, options, glpk_solver());
          },
          true};
}

Variant variant_by_seed(const Scenario& scenario, std::uint32_t seed) {
  return {static_cast<Formulation>(seed % formulation_names.size()), scenario.extensions()};
}

TEST(WarmStart, TheRollingHorizonAndTheNestedBoundEncloseTheOptimum) {
  int bounded = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = parse_scenario(random_scenario_yaml(seed, {.max_requirements = 4,
                                                                         .max_teams = 2,
                                                                         .rules = seed % 4 == 0,
                                                                         .outlook = seed % 2 == 0,
                                                                         .max_releases = 3}));
    const SolveOptions options{.model = {variant_by_seed(scenario, seed)}};
    const auto optimum = brute_force_optimum(scenario, options.model.variant);
    if (!optimum) {
      continue;
    }
    const Subsolves subsolves(options, glpk_subsolver(), 1);
    if (const auto plan = plan_by_rolling_horizon(scenario, subsolves, 1)) {
      const Assessment figures = check_plan(scenario, options.model.variant, *plan);
      EXPECT_TRUE(figures.valid());
      EXPECT_LE(figures.objective(), *optimum);
    }
    if (const auto bound = nested_bound(scenario, subsolves, 1)) {
      EXPECT_GE(*bound, *optimum);
      ++bounded;
    }
  }
  EXPECT_GE(bounded, 15);
}

// Alone, the first release would take `big`, and leave no room for the promise's prerequisite.
TEST(WarmStart, TheRollingHorizonKeepsRoomForAPromise) {
  const Scenario scenario = parse_scenario(R"(
releases: [{id: A, weight: 2}, {id: B, weight: 1}]
teams: [{id: t, capacity: 10}]
requirements:
  - {id: big, revenue: 100, effort: 10}
  - {id: small, revenue: 7, effort: 4}
  - {id: base, effort: 6}
  - {id: promised, revenue: 1, effort: 9, requires: [base], by: B}
)");
  const SolveOptions options{.model = {scenario.default_variant()}};
  const Plan plan =
      plan_by_rolling_horizon(scenario, Subsolves(options, glpk_subsolver(), 1), 1).value();
  EXPECT_EQ(check_plan(scenario, options.model.variant, plan).objective(), Decimal(2 * 7 + 1));
  // By A, `big` alone; by B, the promise with its prerequisite and `small`.
  EXPECT_EQ(nested_bound(scenario, Subsolves(options, glpk_subsolver(), 1), 1), Decimal(100 + 8));
}

// Each release holds only one requirement, though the days of two together would hold three.
TEST(WarmStart, APairOfReleasesTightensTheNestedBound) {
  const Scenario scenario = parse_scenario(R"(
releases: [{id: A, weight: 3}, {id: B, weight: 2}, {id: C, weight: 1}]
teams: [{id: t, capacity: 10}]
requirements:
  - {id: a, revenue: 10, effort: 6}
  - {id: b, revenue: 10, effort: 6}
  - {id: c, revenue: 10, effort: 6}
  - {id: d, revenue: 10, effort: 6}
  - {id: e, revenue: 10, effort: 6}
)");
  const SolveOptions options{.model = {scenario.default_variant()}};
  // Apart, the three parts ship 1, 3 and 5. The last can add only one to the 3.
  EXPECT_EQ(nested_bound(scenario, Subsolves(options, glpk_subsolver(), 1), 1),
            Decimal(10 + 30 + 40));
}

TEST(WarmStart, APairBoundsItsShareOfTheOptimum) {
  int paired = 0;
  for (std::uint32_t seed = 0; seed < 400 && paired < 25; ++seed) {
    SCOPED_TRACE(seed);
    Scenario scenario = parse_scenario(random_scenario_yaml(
        seed,
        {.max_requirements = 4, .max_teams = 2, .outlook = seed % 2 == 0, .max_releases = 3}));
    for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
      scenario.releases[t].weight = 5 - 2 * t;
    }
    const SolveOptions options{.model = {variant_by_seed(scenario, seed)}};
    const auto pair = scenario.release_count() == 3 ? pair_through(scenario, 2) : std::nullopt;
    if (const auto optimum =
            pair ? brute_force_optimum(scenario, options.model.variant) : std::nullopt) {
      EXPECT_GE(solve(merged_through(scenario, 0), options, glpk_solver()).objective() +
                    solve(*pair, options, glpk_solver()).objective(),
                *optimum);
      ++paired;
    }
  }
  EXPECT_EQ(paired, 25);
}

// A search of the whole model can go for seconds without a plan.
TEST(WarmStart, ASmallRobustRoadmapGetsAPlanWithoutOne) {
  const Scenario scenario = parse_scenario(R"(
random: {seed: 3236, requirements: 30, teams: 6, releases: 3, efficiency: 0.55, max_effort: 8}
robust: {budget: 2, overrun: 0.25}
)");
  SolveOptions options{.model = {scenario.default_variant()}};
  options.settings.gap = dec("0.2");
  EXPECT_FALSE(warm_start(scenario, options, glpk_subsolver()).plan);
  const Plan plan = solve(scenario, options, glpk_solver()).plan.value();
  EXPECT_TRUE(check_plan(scenario, options.model.variant, plan).valid());
  EXPECT_GT(plan.size(), 0U);
}

TEST(WarmStart, NoShortcutRunsOutsideItsScope) {
  const Scenario scenario = parse_scenario(R"(
random: {seed: 1, requirements: 60, teams: 2, releases: 3}
robust: {budget: 1, overrun: 0.25}
)");
  const auto count_subsolves = [&](const Variant& variant) {
    int count = 0;
    const Subsolver counting{[&](const Scenario&, const SolveOptions&) {
      ++count;
      return Result{};
    }};
    const SolveOptions options{.model = {variant}};
    const Subsolves subsolves(options, counting, 1);
    EXPECT_FALSE(nested_bound(scenario, subsolves, 1));
    EXPECT_FALSE(plan_by_rolling_horizon(scenario, subsolves, 1));
    EXPECT_FALSE(plan_with_fixed_thresholds(scenario, subsolves));
    return count;
  };
  Variant variant = scenario.default_variant();
  EXPECT_EQ(count_subsolves(variant), 3);  // Each gives up after its first.
  EXPECT_EQ(count_subsolves({static_cast<Formulation>(20), variant.extensions}), 0);
  variant.extensions.add(static_cast<Extension>(20));
  EXPECT_EQ(count_subsolves(variant), 0);
}

TEST(WarmStart, TheRegistrySaysWhichSolverIsBuiltIn) {
  const SolverSetup setup{.worker = program_path(), .on_interrupt = [] {}};
  EXPECT_TRUE(make_solver("glpk", setup)->is_built_in());
  EXPECT_FALSE(make_solver("glpsol", setup)->is_built_in());
}

TEST(WarmStart, APlanWithFixedThresholdsIsRobust) {
  int planned = 0;
  for (std::uint32_t seed = 0; seed < 45; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario =
        parse_scenario(random_scenario_yaml(seed) +
                       "robust: {overrun: 0.35, budget: " + std::to_string(1 + seed % 2) + "}\n");
    const SolveOptions options{.model = {variant_by_seed(scenario, seed)}};
    if (const auto plan =
            plan_with_fixed_thresholds(scenario, Subsolves(options, glpk_subsolver(), 1))) {
      EXPECT_TRUE(check_plan(scenario, options.model.variant, *plan).valid());
      EXPECT_TRUE(brute_force_value(scenario, options.model.variant, plan->selected));
      ++planned;
    }
  }
  EXPECT_GE(planned, 20);
}

}  // namespace
}  // namespace relplan::testing
