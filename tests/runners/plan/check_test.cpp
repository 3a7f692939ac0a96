#include "runners/plan/check.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "generator/input/sections/read.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

TEST(CheckPlan, NamesEachKindOfBrokenPlan) {
  const Scenario scenario = parse_scenario(R"(period: {days: 10}
teams: [{id: a, people: 1}, {id: b, people: 1}, {id: c, people: 0}]
requirements:
  - {id: must, revenue: 5, effort: {a: 10}, fixed: in}
  - {id: never, fixed: out}
  - {id: top, requires: [twin]}
  - {id: twin, together: [other]}
  - {id: other}
  - {id: foe, excludes: [must]}
  - {id: hair, effort: {a: 0.000000000000000001}}
  - {id: part}
packages: [{id: heavy, requirements: [must, part], effort: {b: 11}}]
transfers: {efficiency: 0.5, unit: 2, pairs: [{from: b, to: a, efficiency: 0}]}
hiring: {budget: 6, offers: [{team: b, cost_per_day: 2, max_days: 4}]}
deadline: {max_extra_days: 2, cost_per_day: 1}
)",
                                           "s.yaml");
  const auto fault = [&](const auto& change, Formulation formulation = Formulation::transfers) {
    Plan plan = Plan::empty(scenario);
    plan.selected[0] = true;
    change(plan);
    const auto violations =
        check_plan(scenario, {formulation, scenario.extensions()}, plan).violations;
    return violations.empty()
               ? "valid"
               : std::to_string(violations[0].where.line) + ": " + violations[0].message;
  };
  const auto flipping = [&](std::size_t j) {
    return fault([j](Plan& plan) { plan.selected[j].flip(); });
  };
  const auto moving = [&](Transfer transfer, Formulation formulation = Formulation::transfers) {
    return fault([&](Plan& plan) { plan.transfers.push_back(transfer); }, formulation);
  };
  const auto hiring = [&](TeamIndex team, Decimal days) {
    return fault([&](Plan& plan) { plan.hired[team] = days; });
  };
  EXPECT_EQ(moving({1, 2, 10}), "valid");
  EXPECT_EQ(flipping(0), "4: 'must' is fixed in, but not selected");
  EXPECT_EQ(flipping(1), "5: 'never' is fixed out, but selected");
  EXPECT_EQ(flipping(2), "6: 'top' requires 'twin', which is not selected");
  EXPECT_EQ(flipping(4), "7: 'twin' goes together with 'other', but only one is selected");
  EXPECT_EQ(flipping(5), "9: 'foe' excludes 'must', but both are selected");
  EXPECT_EQ(flipping(6), "2: team 'a' needs 10.000000000000000001 days, but has 10");
  EXPECT_EQ(flipping(7), "2: team 'b' needs 11 days, but has 10");
  EXPECT_EQ(fault([](Plan& plan) { plan.selected[7] = true; }, Formulation::pool),
            "2: the pool needs 21 days, but has 20");
  EXPECT_EQ(moving({1, 0, 2}), "13: team 'b' lends 2 days to 'a'; that is not allowed");
  EXPECT_EQ(moving({1, 2, 3}),
            "13: team 'b' lends 3 days to 'c'; days move in positive multiples of 2");
  EXPECT_EQ(moving({1, 2, -2}),
            "13: team 'b' lends -2 days to 'c'; days move in positive multiples of 2");
  EXPECT_EQ(moving({1, 2, 2}, Formulation::teams),
            "13: team 'b' lends 2 days to 'c'; the teams formulation has no transfers");
  EXPECT_EQ(fault([](Plan& plan) {
              plan.hired[1] = 2;
              plan.transfers.push_back({1, 2, 12});
            }),
            "2: team 'b' lends 12 days, but has 10 of its own");
  EXPECT_EQ(hiring(0, 1), "2: team 'a' hires 1 days; none are allowed");
  EXPECT_EQ(hiring(1, 5), "14: team 'b' hires 5 days; whole days up to 4 are allowed");
  EXPECT_EQ(hiring(1, dec("0.5")), "14: team 'b' hires 0.5 days; whole days up to 4 are allowed");
  EXPECT_EQ(hiring(1, 4), "14: hiring costs 8, over the budget of 6");
  EXPECT_EQ(fault([](Plan& plan) { plan.extra_days = 3; }),
            "15: the plan takes 3 extra days; whole days up to 2 are allowed");
}

TEST(CheckPlan, AgreesWithBruteForceOnEverySelection) {
  std::set<Violation::Kind> seen;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Scenario scenario = parse_scenario(random_scenario_yaml(seed, {.max_requirements = 5}));
    Variant variant{seed % 2 == 0 ? Formulation::teams : Formulation::pool, scenario.extensions()};
    variant.extensions.remove(Extension::hiring);
    variant.extensions.remove(Extension::deadline);
    Plan plan = Plan::empty(scenario);
    for (std::uint32_t bits = 0; bits < 1U << plan.selected.size(); ++bits) {
      for (std::size_t j = 0; j < plan.selected.size(); ++j) {
        plan.selected[j] = (bits >> j & 1U) != 0;
      }
      const Assessment figures = check_plan(scenario, variant, plan);
      EXPECT_EQ(figures.valid() ? std::optional(figures.objective()) : std::nullopt,
                brute_force_value(scenario, variant, plan.selected))
          << "seed " << seed << ", selection " << bits;
      for (const Violation& violation : figures.violations) {
        seen.insert(violation.kind);
      }
    }
  }
  EXPECT_EQ(seen.size(), 3U);
}

TEST(CheckPlan, RejectsEveryRandomPlanThatClaimsMoreThanItsSelectionCanEarn) {
  std::mt19937 random(7);
  std::set<Violation::Kind> seen;
  for (std::uint32_t seed = 0; seed < 600; ++seed) {
    const Scenario scenario =
        parse_scenario(random_scenario_yaml(seed % 100, {.max_requirements = 4}));
    const auto amount = [&] { return Decimal(random() % 3 == 0 ? random() % 5 : 0); };
    const auto team = [&] { return static_cast<TeamIndex>(random() % scenario.teams.size()); };
    Plan plan = Plan::empty(scenario);
    std::generate(plan.selected.begin(), plan.selected.end(), [&] { return random() % 2 == 0; });
    plan.transfers.push_back({team(), team(), amount()});
    plan.hired[0] = amount();
    plan.extra_days = amount();
    const Assessment figures = check_plan(scenario, scenario.default_variant(), plan);
    const auto best = brute_force_value(scenario, scenario.default_variant(), plan.selected);
    EXPECT_TRUE(!figures.valid() || (best && figures.objective() <= *best)) << seed;
    for (const Violation& violation : figures.violations) {
      seen.insert(violation.kind);
    }
  }
  EXPECT_EQ(seen.size(), 6U);
}

}  // namespace
}  // namespace relplan::testing
