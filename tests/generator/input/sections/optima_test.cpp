// Robust and replanned optima against enumeration that starts from the numbers, not from the
// scenario that the reader made of them.

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <random>

#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

constexpr unsigned story_size = 6;
using Subset = unsigned;

bool holds(Subset subset, unsigned j) { return ((subset >> j) & 1U) != 0; }

std::string ids_in(Subset subset) {
  std::string ids;
  for (unsigned j = 0; j < story_size; ++j) {
    ids += holds(subset, j) ? fmt::format("r{}, ", j) : "";
  }
  return "[" + ids + "]";
}

/// Two teams for 20 days; r1 requires r0; r2 and r3 are a package; r5 turns up on the way.
struct ReleaseStory {
  explicit ReleaseStory(std::uint32_t seed) : random(seed) {
    for (unsigned j = 0; j < story_size; ++j) {
      revenue[j] = up_to(30) - 5;
      estimate[j] = left[j] = {up_to(12), up_to(12)};
      overrun_tenths[j] = up_to(15);
    }
    left[4] = {up_to(20), up_to(20)};
  }
  int up_to(unsigned most) { return static_cast<int>(random() % (most + 1)); }

  std::string requirement_yaml(unsigned j, int worth) const {
    return fmt::format("  - {{id: r{}, revenue: {}, effort: {{a: {}, b: {}}}{}}}\n", j, worth,
                       estimate[j][0], estimate[j][1], j == 1 ? ", requires: [r0]" : "");
  }
  std::string plan_yaml() const {
    std::string yaml = fmt::format(
        "period: {{days: 20}}\nteams: [{{id: a, people: 1}}, {{id: b, capacity: 40}}]\n"
        "packages: [{{id: p, requirements: [r2, r3], bonus: {}, effort: {{a: 3}}}}]\n"
        "requirements:\n",
        bonus);
    for (unsigned j = 0; j < 5; ++j) {
      yaml += requirement_yaml(j, j == 0 ? 1000 : revenue[j]);
    }
    return yaml;
  }
  std::string replan_yaml() const {
    std::string yaml = fmt::format(
        "extends: plan.yaml\n"
        "progress: {{days_elapsed: {}, done: {}, remaining: {{r4: {{a: {}, b: {}}}}}}}\n"
        "baseline: {{selected: {}, change_cost: {}}}\n"
        "requirements:\n  - {{id: r0, revenue: {}}}\n{}"
        "robust:\n  budget: {}\n  requirements:\n",
        elapsed, ids_in(done), left[4][0], left[4][1], ids_in(baseline), change_cost, revenue[0],
        requirement_yaml(5, revenue[5]), budget);
    for (unsigned j = 0; j < story_size; ++j) {
      yaml += fmt::format("    - {{id: r{}, overrun: {}e-1}}\n", j, overrun_tenths[j]);
    }
    return yaml;
  }

  /// Tenths of a day that a team has left when just the `late` requirements overrun.
  int spare(unsigned team, Subset plan, Subset late) const {
    constexpr Subset package = 0b1100;
    int tenths = 10 * static_cast<int>(team + 1) * (20 - elapsed);
    tenths -= team == 0 && (plan & package) == package && (done & package) != package ? 30 : 0;
    for (unsigned j = 0; j < story_size; ++j) {
      if (holds(plan & ~done, j)) {
        tenths -= left[j].at(team) * (10 + (holds(late, j) ? overrun_tenths[j] : 0));
      }
    }
    return tenths;
  }
  bool survives(Subset plan, bool pooled) const {
    for (Subset late = 0; late < 1U << story_size; ++late) {
      const int a = spare(0, plan, late);
      const int b = spare(1, plan, late);
      if (std::popcount(late) <= budget && (pooled ? a + b : std::min(a, b)) < 0) {
        return false;
      }
    }
    return true;
  }
  std::optional<Decimal> optimum(bool pooled) const {
    std::optional<Decimal> best;
    for (Subset plan = 0; plan < 1U << story_size; ++plan) {
      if ((plan & done) != done || (holds(plan, 1) && !holds(plan, 0)) || !survives(plan, pooled)) {
        continue;
      }
      int worth = holds(plan, 2) && holds(plan, 3) ? bonus : 0;
      worth -= change_cost * std::popcount(plan ^ baseline);
      for (unsigned j = 0; j < story_size; ++j) {
        worth += holds(plan, j) ? revenue[j] : 0;
      }
      best = std::max<Decimal>(best.value_or(worth), worth);
    }
    return best;
  }

  std::mt19937 random;
  int elapsed = up_to(12);
  int bonus = up_to(30) - 10;
  int change_cost = up_to(6);
  int budget = up_to(3);
  Subset baseline = up_to(31);
  Subset done = up_to(31) & baseline;
  std::array<int, story_size> revenue{};
  std::array<int, story_size> overrun_tenths{};
  std::array<std::array<int, 2>, story_size> estimate{};
  std::array<std::array<int, 2>, story_size> left{};
};

std::optional<Decimal> proved_optimum(const Result& result) {
  EXPECT_TRUE(result.status == Status::optimal || result.status == Status::infeasible)
      << result.message;
  return result.plan ? std::optional(result.objective()) : std::nullopt;
}

TEST(OutlookOptima, RobustReplansMatchEnumerationOfPlansAndOverruns) {
  const Workspace work;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const ReleaseStory story(seed);
    SCOPED_TRACE(story.plan_yaml() + story.replan_yaml());
    work.write("plan.yaml", story.plan_yaml());
    const Scenario scenario = load_scenario(work.write("replan.yaml", story.replan_yaml()));
    const bool pooled = seed % 2 == 0;
    const Variant variant{pooled ? Formulation::pool : Formulation::teams, scenario.extensions()};
    const Form form = seed % 4 < 2 ? Form::tight : Form::paper;
    EXPECT_EQ(proved_optimum(solve_with_glpk(scenario, variant, form)), story.optimum(pooled));
  }
}

TEST(OutlookOptima, RobustPlansWithEveryExtensionMatchBruteForce) {
  for (std::uint32_t seed = 0; seed < 24; ++seed) {
    const std::string yaml = random_scenario_yaml(seed, {.max_requirements = 5}) +
                             fmt::format(
                                 "uncertainty: {{effort: {{low: 0.9, high: 1.45}}}}\n"
                                 "robust: {{budget: {}}}\n",
                                 1 + seed % 2);
    SCOPED_TRACE(yaml);
    const Scenario scenario = parse_scenario(yaml);
    const Variant variant{static_cast<Formulation>(seed % 3), scenario.extensions()};
    EXPECT_EQ(proved_optimum(solve_with_glpk(scenario, variant)),
              brute_force_optimum(scenario, variant));
  }
}

TEST(OutlookOptima, ABudgetOfZeroGivesTheOrdinaryOptimum) {
  for (std::uint32_t seed = 0; seed < 18; ++seed) {
    const std::string yaml = random_scenario_yaml(seed, {.max_requirements = 5});
    SCOPED_TRACE(yaml);
    const Scenario ordinary = parse_scenario(yaml);
    const Scenario robust = parse_scenario(yaml + "robust: {budget: 0, overrun: 2}\n");
    const auto formulation = static_cast<Formulation>(seed % 3);
    EXPECT_EQ(proved_optimum(solve_with_glpk(robust, {formulation, robust.extensions()},
                                             seed % 2 == 0 ? Form::tight : Form::paper)),
              brute_force_optimum(ordinary, {formulation, ordinary.extensions()}));
  }
}

}  // namespace
}  // namespace relplan::testing
