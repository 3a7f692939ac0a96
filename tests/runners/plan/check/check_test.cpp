#include "runners/plan/check/check.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "generator/input/sections/read.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

Decision lent(TeamIndex from, TeamIndex to, Decimal days) {
  return {DecisionKind::transfer, days, from, to};
}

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
    plan.selected.set(0, 0);
    change(plan);
    const auto violations =
        check_plan(scenario, {formulation, scenario.extensions()}, plan).violations;
    return violations.empty()
               ? "valid"
               : std::to_string(violations[0].where.line) + ": " + violations[0].message;
  };
  const auto flipping = [&](std::size_t j) {
    return fault([j](Plan& plan) { plan.selected.set(j, plan.selected[j] ? never : 0); });
  };
  const auto moving = [&](Decision transfer, Formulation formulation = Formulation::transfers) {
    return fault([&](Plan& plan) { plan.releases.front().add(transfer); }, formulation);
  };
  const auto hiring = [&](TeamIndex team, Decimal days) {
    return fault([&](Plan& plan) { plan.releases.front().add({DecisionKind::hire, days, team}); });
  };
  EXPECT_EQ(moving(lent(1, 2, 10)), "valid");
  EXPECT_EQ(flipping(0), "4: 'must' is fixed in, but not selected");
  EXPECT_EQ(flipping(1), "5: 'never' is fixed out, but selected");
  EXPECT_EQ(flipping(2), "6: 'top' requires 'twin', which is not selected");
  EXPECT_EQ(flipping(4), "7: 'twin' goes together with 'other', but only one is selected");
  EXPECT_EQ(flipping(5), "9: 'foe' excludes 'must', but both are selected");
  EXPECT_EQ(flipping(6), "2: team 'a' needs 10.000000000000000001 days, but has 10");
  EXPECT_EQ(flipping(7), "2: team 'b' needs 11 days, but has 10");
  EXPECT_EQ(fault([](Plan& plan) { plan.selected.set(7, 0); }, Formulation::pool),
            "2: the pool needs 21 days, but has 20");
  EXPECT_EQ(moving(lent(1, 0, 2)), "13: team 'b' lends 2 days to 'a'; that is not allowed");
  EXPECT_EQ(moving(lent(1, 2, 3)),
            "13: team 'b' lends 3 days to 'c'; days move in positive multiples of 2");
  EXPECT_EQ(moving(lent(1, 2, -2)),
            "13: team 'b' lends -2 days to 'c'; days move in positive multiples of 2");
  EXPECT_EQ(moving(lent(1, 2, 2), Formulation::teams),
            "13: team 'b' lends 2 days to 'c'; the teams formulation has no transfers");
  EXPECT_EQ(fault([](Plan& plan) {
              plan.releases.front().add({DecisionKind::hire, 2, 1});
              plan.releases.front().add(lent(1, 2, 12));
            }),
            "2: team 'b' lends 12 days, but has 10 of its own");
  EXPECT_EQ(hiring(0, 1), "2: team 'a' hires 1 days; none are allowed");
  EXPECT_EQ(hiring(1, 5), "14: team 'b' hires 5 days; whole days up to 4 are allowed");
  EXPECT_EQ(hiring(1, dec("0.5")), "14: team 'b' hires 0.5 days; whole days up to 4 are allowed");
  EXPECT_EQ(hiring(1, 4), "14: hiring costs 8, over the budget of 6");
  EXPECT_EQ(fault([](Plan& plan) {
              plan.releases.front().add({DecisionKind::extra_days, 3});
            }),
            "15: the plan takes 3 extra days; whole days up to 2 are allowed");
}

/// Gives the kinds of violation that it met.
std::set<Violation::Kind> compare_every_selection(const RandomShape& shape) {
  std::set<Violation::Kind> seen;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Scenario scenario = parse_scenario(random_scenario_yaml(seed, shape));
    const Variant variant{seed % 2 == 0 ? Formulation::teams : Formulation::pool,
                          scenario.extensions().without({Extension::hiring, Extension::deadline})};
    Plan plan = Plan::empty(scenario);
    for (const Selection& selected : all_selections(scenario)) {
      plan.selected = selected;
      const Assessment figures = check_plan(scenario, variant, plan);
      EXPECT_EQ(figures.valid() ? std::optional(figures.objective()) : std::nullopt,
                brute_force_value(scenario, variant, plan.selected))
          << "seed " << seed;
      for (const Violation& violation : figures.violations) {
        seen.insert(violation.kind);
      }
    }
  }
  return seen;
}

TEST(CheckPlan, AgreesWithBruteForceOnEverySelection) {
  EXPECT_EQ(compare_every_selection({.max_requirements = 5}).size(), 3U);
  EXPECT_EQ(compare_every_selection(
                {.max_requirements = 4, .rules = true, .outlook = true, .max_releases = 3})
                .size(),
            5U);
}

TEST(CheckPlan, NamesEachKindOfBrokenRoadmap) {
  const Scenario scenario = parse_scenario(
      R"(releases: [{id: P, days: 1, weight: 1}, {id: Q1, days: 5, weight: 1}, {id: Q2, days: 5, weight: 1}]
teams: [{id: a, people: 1}, {id: b, people: 1}]
requirements:
  - {id: due, by: Q1}
  - {id: set, release: Q2}
  - {id: late, not_before: Q2}
  - {id: top, requires: [set]}
  - {id: next, after: [due]}
  - {id: twin, together: [other]}
  - {id: other}
  - {id: any, requires_any: [set, late]}
  - {id: big, effort: {a: 5}}
  - {id: few}
transfers: {efficiency: 1}
hiring: {budget: 3, offers: [{team: a, cost_per_day: 1, max_days: 2}]}
deadline: {max_extra_days: 1, cost_per_day: 1}
progress: {days_elapsed: 2}
rules: [{id: calm, of: [due, few], at_most: 1, each_release: true}]
)",
      "s.yaml");
  const auto fault = [&](const auto& change) {
    Plan plan = Plan::empty(scenario);
    plan.selected.set(0, 1);
    plan.selected.set(1, 2);
    change(plan);
    const auto violations = check_plan(scenario, scenario.default_variant(), plan).violations;
    return violations.empty()
               ? "valid"
               : std::to_string(violations[0].where.line) + ": " + violations[0].message;
  };
  const auto shipping = [&](std::size_t j, ReleaseIndex release) {
    return fault([&](Plan& plan) { plan.selected.set(j, release); });
  };
  EXPECT_EQ(shipping(8, 2), "valid");
  EXPECT_EQ(shipping(0, 2), "4: 'due' must ship by 'Q1', but ships in release 'Q2'");
  EXPECT_EQ(shipping(0, never), "4: 'due' must ship by 'Q1', but is not selected");
  EXPECT_EQ(shipping(1, 1), "5: 'set' must ship in 'Q2', but ships in release 'Q1'");
  EXPECT_EQ(shipping(2, 1), "6: 'late' cannot ship before 'Q2', but ships in release 'Q1'");
  EXPECT_EQ(shipping(3, 1), "7: 'top' requires 'set', which ships later");
  EXPECT_EQ(shipping(4, 1), "8: 'next' comes after 'due', which ships in the same release");
  EXPECT_EQ(fault([](Plan& plan) {
              plan.selected.set(5, 1);
              plan.selected.set(6, 2);
            }),
            "9: 'twin' goes together with 'other', but they ship in different releases");
  EXPECT_EQ(shipping(7, 1), "11: 'any' requires 'set' or 'late', but none of those ships by then");
  EXPECT_EQ(shipping(8, 1), "2: team 'a' needs 5 days in release 'Q1', but has 4");
  EXPECT_EQ(shipping(9, 1), "18: rule 'calm' asks for at most 1 in Q1, but the plan has 2");
  EXPECT_EQ(shipping(9, 0), "1: 'few' is not done, but ships in release 'P', which is over");
  EXPECT_EQ(fault([](Plan& plan) {
              plan.releases[1].add({DecisionKind::hire, 2});
              plan.releases[2].add({DecisionKind::hire, 2});
            }),
            "15: hiring costs 4, over the budget of 3");
  EXPECT_EQ(fault([](Plan& plan) {
              plan.releases[0].add({DecisionKind::extra_days, 1});
            }),
            "16: the plan takes 1 extra days in release 'P'; none are allowed");
  EXPECT_EQ(fault([](Plan& plan) { plan.releases[1].add(lent(1, 0, 5)); }),
            "2: team 'b' lends 5 days in release 'Q1', but has 4 of its own");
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
    for (std::size_t j = 0; j < plan.selected.size(); ++j) {
      plan.selected.set(j, random() % 2 == 0 ? 0 : never);
    }
    const TeamIndex from = team();
    const TeamIndex to = team();
    plan.releases.front().add(lent(from, to, amount()));
    plan.releases.front().add({DecisionKind::hire, amount()});
    plan.releases.front().add({DecisionKind::extra_days, amount()});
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
