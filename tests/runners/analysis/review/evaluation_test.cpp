#include "runners/analysis/review/evaluation.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <bit>
#include <random>

#include "generator/input/sections/read.hpp"
#include "runners/analysis/review/greedy.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::review {
namespace {

using namespace relplan::testing;

using ::testing::ElementsAre;

Selection selection_of_bits(unsigned bits, const Scenario& scenario) {
  return testing::all_selections(scenario).at(bits);
}

std::optional<Decimal> worth_if_valid(const Proposal& proposal) {
  return proposal.valid() ? std::optional(proposal.objective()) : std::nullopt;
}

std::optional<Decimal> worth_if_valid(const Result& result) {
  return result.plan ? std::optional(result.objective()) : std::nullopt;
}

TEST(Evaluation, MatchesBruteForce) {
  int resourced = 0;
  for (std::uint32_t seed = 0; seed < 45; ++seed) {
    const std::string yaml = random_scenario_yaml(seed, {.max_requirements = 5}) +
                             (seed % 4 == 0 ? "baseline: {selected: [r0], change_cost: 2}\n" : "");
    SCOPED_TRACE(yaml);
    const Scenario scenario = parse_scenario(yaml);
    const Variant variant{static_cast<Formulation>(seed % 3), scenario.extensions()};
    const unsigned plans = 1U << scenario.requirements.size();
    const unsigned own = std::mt19937(seed)() % plans;
    const int max_changes = static_cast<int>(seed / 3 % 3);
    const Evaluation evaluation = evaluate(scenario, selection_of_bits(own, scenario), max_changes,
                                           {.model = {variant}}, glpk_solver());

    std::optional<Decimal> best;
    std::optional<Decimal> best_nearby;
    for (unsigned plan = 0; plan < plans; ++plan) {
      const auto worth = brute_force_value(scenario, variant, selection_of_bits(plan, scenario));
      best = std::max(best, worth);
      if (std::popcount(plan ^ own) <= max_changes) {
        best_nearby = std::max(best_nearby, worth);
      }
    }
    EXPECT_EQ(evaluation.own.plan.selected, selection_of_bits(own, scenario));
    EXPECT_EQ(worth_if_valid(evaluation.own),
              brute_force_value(scenario, variant, selection_of_bits(own, scenario)));
    EXPECT_EQ(worth_if_valid(evaluation.greedy),
              brute_force_value(scenario, variant, evaluation.greedy.plan.selected));
    EXPECT_EQ(worth_if_valid(evaluation.optimum), best);
    EXPECT_EQ(worth_if_valid(evaluation.improvement), best_nearby);
    const Assessment& costs = evaluation.own.assessment;
    resourced += costs.total.sent + costs.hiring_cost + costs.deadline_cost > 0 ? 1 : 0;
  }
  EXPECT_GT(resourced, 2);
}

TEST(Evaluation, AnImprovementMakesNoChangeInVain) {
  const Scenario scenario = parse_scenario(
      "teams: [{id: t, capacity: 10}]\nrequirements:\n  - {id: idle, effort: 1}\n"
      "  - {id: spare, effort: 1}\n  - {id: good, revenue: 5, effort: 1}\n");
  const Evaluation evaluation = evaluate(scenario, testing::selection_of({true, false, false}), 3,
                                         {.model = {scenario.default_variant()}}, glpk_solver());
  EXPECT_EQ(evaluation.improvement.plan.value().selected,
            testing::selection_of({true, false, true}));
}

TEST(Greedy, CountsTheCostOfChanges) {
  const Scenario scenario = parse_scenario(R"(teams: [{id: t, capacity: 10}]
requirements: [{id: a, revenue: 20, effort: 5}, {id: b, revenue: 3, effort: 2}, {id: c, effort: 1}]
baseline: {selected: [a, c], change_cost: 10})");
  EXPECT_EQ(greedy_selection(scenario, scenario.default_variant()),
            testing::selection_of({true, false, true}));
}

TEST(Greedy, TakesByValuePerDayWithPrerequisitesAndKeepsTheRules) {
  const Scenario scenario = parse_scenario(
      "teams: [{id: t, capacity: 20}]\nrequirements:\n"
      "  - {id: duty, effort: 2, fixed: in}\n"
      "  - {id: banned, revenue: 99, effort: 1, fixed: out}\n"
      "  - {id: best, revenue: 40, effort: 4, requires: [base]}\n"
      "  - {id: base, effort: 3}\n"
      "  - {id: rival, revenue: 9, effort: 1, excludes: [best]}\n"
      "  - {id: trap, revenue: 8, effort: 1, together: [loss]}\n"
      "  - {id: loss, revenue: -9, effort: 1}\n"
      "  - {id: huge, revenue: 84, effort: 12}\n"
      "  - {id: packaged, effort: 6}\n"
      "  - {id: late, revenue: 6, effort: 6}\n"
      "  - {id: filler, revenue: 1, effort: 5}\n"
      "packages: [{id: p, requirements: [packaged], bonus: 12}]\n");
  EXPECT_EQ(greedy_selection(scenario, scenario.default_variant()),
            testing::selection_of(
                {true, false, true, true, false, false, false, false, true, false, true}));
}

TEST(Greedy, LendsDaysOnlyWhereTheFormulationAllows) {
  const Scenario scenario = parse_scenario(
      "teams: [{id: a, capacity: 3}, {id: b, capacity: 10}]\n"
      "requirements: [{id: r, revenue: 1, effort: {a: 10}}]\n");
  EXPECT_EQ(greedy_selection(scenario, {Formulation::teams, {}}), testing::selection_of({false}));
  EXPECT_EQ(greedy_selection(scenario, {Formulation::transfers, {}}),
            testing::selection_of({true}));
}

}  // namespace
}  // namespace relplan::review
