#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/tidy.hpp"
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

/// No single step back in a transfer, a hire, the deadline or a worthless requirement is valid.
void expect_nothing_idle(const Scenario& scenario, const Result& result) {
  const Plan& plan = result.plan.value();
  const auto expect_needed = [&](const char* what, const auto& take_out) {
    Plan less = plan;
    take_out(less);
    const Assessment figures = check_plan(scenario, result.variant, less);
    EXPECT_FALSE(figures.valid() && figures.objective() >= result.objective()) << "idle " << what;
  };
  for (std::size_t t = 0; t < plan.transfers.size(); ++t) {
    expect_needed("transfer",
                  [&](Plan& less) { less.transfers[t].days -= scenario.transfers.unit; });
  }
  for (std::size_t i = 0; i < plan.hired.size(); ++i) {
    expect_needed("hire", [&](Plan& less) { less.hired[i] -= 1; });
  }
  expect_needed("extra day", [](Plan& less) { less.extra_days -= 1; });
  if (!plan.transfers.empty()) {
    expect_needed("transfers", [](Plan& less) { less.transfers.clear(); });
  }
  for (std::size_t j = 0; j < plan.selected.size(); ++j) {
    if (plan.selected[j] && scenario.requirements[j].revenue.is_zero()) {
      expect_needed("requirement", [&](Plan& less) { less.selected[j] = false; });
    }
  }
}

void compare_with_brute_force(const RandomShape& shape, std::uint32_t seeds) {
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    std::string yaml = random_scenario_yaml(seed, shape);
    yaml += seed % 5 == 1 ? "robust: {budget: 1, overrun: 0.5}\n" : "";
    yaml += seed % 7 == 1 ? "baseline: {selected: [r0], change_cost: 2.25}\n" : "";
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

TEST(Optimum, EqualsBruteForce) { compare_with_brute_force({}, seed_count(60)); }

TEST(Optimum, EqualsBruteForceWhereTolerancesLie) {
  compare_with_brute_force({.awkward_numbers = true}, seed_count(30));
}

TEST(Optimum, MatchesEveryExpectedCaseInBothForms) {
  const auto lines = split(try_read_file(source_path("tests/cases/expected.csv")).value(), '\n');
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
    const Plan wasteful{{true, false}, {{0, 1, 7}, {1, 2, 7}, {2, 0, 7}}, {9, 0, 0}, 5};
    for (const Plan& plan : {without_idle_days(scenario, variant, wasteful),
                             solve_with_glpk(scenario, variant, Form::paper).plan.value(),
                             solve_with_glpk(scenario, variant).plan.value()}) {
      EXPECT_THAT(plan.selected, ::testing::ElementsAre(true, false));
      EXPECT_TRUE(plan.transfers.empty());
      EXPECT_EQ(plan.hired[0], 0);
      EXPECT_EQ(plan.extra_days, 0);
    }
  }
}

}  // namespace
}  // namespace relplan::testing
