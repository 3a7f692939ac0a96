#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/improve/tidy.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

constexpr std::array all_formulations{Formulation::pool, Formulation::teams,
                                      Formulation::transfers};

/// RELPLAN_SEEDS=N runs the property tests for longer.
std::uint32_t seed_count(std::uint32_t usual) {
  const char* asked = std::getenv("RELPLAN_SEEDS");
  return asked != nullptr ? std::stoul(asked) : usual;
}

void expect_optimum(const Result& result, const std::optional<Decimal>& optimum) {
  ASSERT_EQ(name_of(result.status), optimum ? "optimal" : "infeasible") << result.message;
  if (optimum) {
    EXPECT_EQ(result.objective(), *optimum);
    EXPECT_EQ(result.bound, optimum);
  }
}

/// No single step back in a transfer, a hire, the deadline, a worthless requirement or a release is
/// as good.
void expect_nothing_idle(const Scenario& scenario, const Result& result) {
  const Plan& plan = result.plan.value();
  const auto expect_needed = [&](const char* what, const auto& take_out) {
    Plan less = plan;
    take_out(less);
    const Assessment figures = check_plan(scenario, result.variant, less);
    EXPECT_FALSE(figures.valid() && figures.objective() >= result.objective()) << "idle " << what;
  };
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const std::vector<Decision> transfers = plan.releases[t].of(DecisionKind::transfer);
    for (std::size_t n = 0; n < transfers.size(); ++n) {
      expect_needed("transfer", [&](Plan& less) {
        std::vector<Decision> fewer = transfers;
        fewer[n].amount -= scenario.transfers.unit;
        less.releases[t].replace(DecisionKind::transfer, fewer);
      });
    }
    for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
      expect_needed("hire", [&](Plan& less) { less.releases[t].add({DecisionKind::hire, -1, i}); });
    }
    expect_needed("extra day", [t](Plan& less) {
      less.releases[t].add({DecisionKind::extra_days, -1});
    });
    if (!transfers.empty()) {
      expect_needed("transfers",
                    [t](Plan& less) { less.releases[t].replace(DecisionKind::transfer, {}); });
    }
    for (const RequirementIndex j : plan.selected.members(t + 1)) {
      expect_needed("wait", [&](Plan& less) { less.selected.set(j, t); });
    }
  }
  for (const RequirementIndex j : plan.selected.members()) {
    if (scenario.requirements[j].revenue_in(plan.selected.release_of(j)).is_zero()) {
      expect_needed("requirement", [&](Plan& less) { less.selected.set(j, never); });
    }
  }
}

void compare_with_brute_force(const RandomShape& shape, std::uint32_t seeds) {
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    std::string yaml = random_scenario_yaml(seed, shape);
    yaml += !shape.outlook && seed % 5 == 1 ? "robust: {budget: 1, overrun: 0.5}\n" : "";
    yaml +=
        !shape.outlook && seed % 7 == 1 ? "baseline: {selected: [r0], change_cost: 2.25}\n" : "";
    const Scenario scenario = parse_scenario(yaml);
    for (const Formulation formulation : all_formulations) {
      const Variant variant{formulation, scenario.extensions()};
      const auto optimum = brute_force_optimum(scenario, variant);
      for (const Form form : {Form::paper, Form::tight}) {
        SCOPED_TRACE(::testing::Message() << "seed " << seed << ", " << name_of(formulation) << ", "
                                          << name_of(form) << "\n"
                                          << yaml);
        const Result result = solve_with_glpk(scenario, variant, form);
        expect_optimum(result, optimum);
        if (result.plan) {
          expect_nothing_idle(scenario, result);
        }
      }
    }
  }
}

void expect_listed_optima(const std::string& list) {
  const auto lines = split(try_read_file(source_path("tests/cases/" + list)).value(), '\n');
  ASSERT_GT(lines.size(), 80U);
  for (const std::string& line : std::span(lines).subspan(1)) {
    const auto cells = split(line, ',');
    const Scenario scenario = load_scenario(source_path("tests/cases/" + cells[0]));
    for (const Form form : {Form::paper, Form::tight}) {
      SCOPED_TRACE(line + ", " + std::string(name_of(form)));
      expect_optimum(
          solve_with_glpk(scenario, {parse_formulation(cells[1]), scenario.extensions()}, form),
          Decimal::parse(cells[2]));
    }
  }
}

TEST(Optimum, EqualsBruteForce) { compare_with_brute_force({}, seed_count(60)); }

TEST(Optimum, EqualsBruteForceWhereTolerancesLie) {
  compare_with_brute_force({.awkward_numbers = true}, seed_count(30));
}

TEST(Optimum, EqualsBruteForceWithRules) {
  compare_with_brute_force({.max_requirements = 6, .rules = true, .outlook = true}, seed_count(60));
}

TEST(Optimum, EqualsBruteForceWithRulesWhereTolerancesLie) {
  compare_with_brute_force(
      {.max_requirements = 6, .awkward_numbers = true, .rules = true, .outlook = true},
      seed_count(30));
}

TEST(Optimum, OfARoadmapEqualsBruteForce) {
  compare_with_brute_force(
      {.max_requirements = 4, .max_teams = 2, .outlook = true, .max_releases = 3}, seed_count(50));
}

TEST(Optimum, OfARoadmapWithRulesEqualsBruteForce) {
  compare_with_brute_force(
      {.max_requirements = 4, .max_teams = 2, .rules = true, .outlook = true, .max_releases = 3},
      seed_count(50));
}

TEST(Optimum, OfARoadmapEqualsBruteForceWhereTolerancesLie) {
  compare_with_brute_force({.max_requirements = 4,
                            .max_teams = 2,
                            .awkward_numbers = true,
                            .outlook = true,
                            .max_releases = 2},
                           seed_count(20));
}

TEST(Optimum, MatchesEveryExpectedCaseInBothForms) { expect_listed_optima("expected.csv"); }

TEST(Optimum, MatchesEveryCaseOfRulesAndRoadmapsInBothForms) {
  expect_listed_optima("expected-rules-roadmap.csv");
}

TEST(Optimum, OfThePublishedRoadmaps) {
  SKIP_WITHOUT(shared_path("data/roadmaps"));
  for (const auto& [name, optimum] : {std::pair("ruhe-saliu", "2022.2"),
                                      {"word50-3", "13376"},
                                      {"word50-5", "19905"},
                                      {"releaseplanner25-3", "14180"},
                                      {"releaseplanner25-5", "21569"}}) {
    const Scenario scenario =
        load_scenario(shared_path("data/roadmaps/" + std::string(name) + ".yaml"));
    expect_optimum(solve_with_glpk(scenario, scenario.default_variant()), dec(optimum));
  }
}

TEST(Optimum, OfTheRealCompanyData) {
  const auto path = shared_path("data/baan/master.yaml");
  SKIP_WITHOUT(path);
  const Scenario scenario = load_scenario(path);
  expect_optimum(solve_with_glpk(scenario, {Formulation::pool, {}}), 45290);
  expect_optimum(solve_with_glpk(scenario, {Formulation::teams, {}}), 42730);
  expect_optimum(solve_with_glpk(scenario, {Formulation::transfers, {}}), 44820);
  for (const auto& [unit, optimum] : {std::pair(5, 44800), {10, 44760}, {30, 44400}}) {
    const Scenario coarse = load_scenario(path, {"transfers.unit=" + std::to_string(unit)});
    expect_optimum(solve_with_glpk(coarse, {Formulation::transfers, {}}), optimum);
  }
}

TEST(Optimum, AHairOverCapacityDoesNotFitAndSmallRevenueCounts) {
  const Scenario scenario = parse_scenario(R"(
teams: [{id: dev, capacity: 10}, {id: ops, capacity: 10}]
requirements:
  - {id: a, revenue: 1000000000000, effort: {dev: 5.0000001}}
  - {id: b, revenue: 999999999999, effort: {dev: 5}}
  - {id: c, revenue: 5, effort: {ops: 6}}
  - {id: d, revenue: 4, effort: {ops: 5}}
  - {id: e, revenue: 0.01, effort: {ops: 4}}
)");
  for (const Form form : {Form::paper, Form::tight}) {
    expect_optimum(solve_with_glpk(scenario, scenario.default_variant(), form),
                   dec("1000000000005.01"));
  }
}

TEST(Tidy, WithCapacityToSpareNoDaysAreMovedHiredOrAdded) {
  const std::string yaml = R"(
period: {days: 10}
teams: [{id: a, people: 2}, {id: b, people: 2}, {id: c, people: 2}]
requirements: [{id: r, revenue: 1, effort: {a: 20, b: 20, c: 20}}, {id: idle}]
hiring: {offers: [{team: a, cost_per_day: 0, max_days: 9}]}
deadline: {max_extra_days: 5, cost_per_day: 0}
transfers:
  efficiency: 1
)";
  for (const char* pairs : {"", "  pairs: [{from: a, to: c, efficiency: 0}]\n"}) {
    const Scenario scenario = parse_scenario(yaml + pairs);
    const Variant variant = scenario.default_variant();
    Plan wasteful = Plan::empty(scenario);
    wasteful.selected = selection_of({true, false});
    for (const TeamIndex from : {0, 1, 2}) {
      wasteful.releases.front().add({DecisionKind::transfer, 7, from, (from + 1) % 3});
    }
    wasteful.releases.front().add({DecisionKind::hire, 9, 0});
    wasteful.releases.front().add({DecisionKind::extra_days, 5});
    for (const Plan& plan : {without_idle_days(scenario, variant, wasteful),
                             solve_with_glpk(scenario, variant, Form::paper).plan.value(),
                             solve_with_glpk(scenario, variant).plan.value()}) {
      EXPECT_EQ(plan.selected, testing::selection_of({true, false}));
      EXPECT_TRUE(plan.releases.front().of(DecisionKind::transfer).empty());
      EXPECT_EQ(plan.releases.front().amount(DecisionKind::hire, 0), 0);
      EXPECT_EQ(plan.releases.front().delay(), 0);
    }
  }
}

}  // namespace
}  // namespace relplan::testing
