#include "runners/analysis/risk/simulation.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::risk {
namespace {

constexpr std::size_t test_draws = 40'000;

Plan everything(const Scenario& scenario) {
  Plan plan = Plan::empty(scenario);
  plan.selected = testing::selection_of(std::vector<bool>(plan.selected.size(), true));
  return plan;
}

Simulation simulate_everything(const std::string& yaml, const std::vector<Decision>& transfers = {},
                               bool rearrange = false) {
  const Scenario scenario = parse_scenario(yaml);
  Plan plan = everything(scenario);
  plan.releases.front().replace(DecisionKind::transfer, transfers);
  return simulate(scenario, scenario.default_variant(), plan,
                  {.draws = test_draws, .rearrange_transfers = rearrange});
}

double triangular_cdf(double x, double low, double likely, double high) {
  if (x <= low || x >= high) {
    return x >= high ? 1 : 0;
  }
  return x <= likely ? std::pow(x - low, 2) / ((high - low) * (likely - low))
                     : 1 - std::pow(high - x, 2) / ((high - low) * (high - likely));
}

/// Within four standard errors, and so exactly for what is certain or impossible.
void expect_chance(const Chance& chance, double expected) {
  EXPECT_NEAR(chance.probability(), expected,
              4 * std::sqrt(expected * (1 - expected) / static_cast<double>(chance.draws)));
}

std::string one_job(int capacity, const std::string& uncertainty) {
  return fmt::format(
      "teams: [{{id: t, capacity: {}, people: 2}}]\n"
      "requirements: [{{id: r, revenue: 100, effort: 100}}]\nuncertainty: {}\n",
      capacity, uncertainty);
}

TEST(Simulation, OneEstimateFollowsItsTriangle) {
  for (const int capacity : {60, 85, 100, 115, 130}) {
    SCOPED_TRACE(capacity);
    const double ratio = capacity / 100.0;
    expect_chance(simulate_everything(one_job(capacity, "{effort: 0.3}")).fit,
                  triangular_cdf(ratio, 0.7, 1, 1.3));
    expect_chance(
        simulate_everything(one_job(capacity, "{effort: {low: 0.8, likely: 1.1, high: 2}}")).fit,
        triangular_cdf(ratio, 0.8, 1.1, 2));
    expect_chance(simulate_everything(one_job(capacity, "{effort: {low: 1, high: 1.5}}")).fit,
                  triangular_cdf(ratio, 1, 1, 1.5));
  }
}

/// Two jobs of 100 days, each within 30%, one in each release.
Simulation simulate_two_releases(int first, int second, const std::string& more) {
  const Scenario scenario = parse_scenario(fmt::format(
      "releases: [{{id: Q1, weight: 1}}, {{id: Q2, weight: 0.5, teams: {{t: {{capacity: {}}}}}}}]\n"
      "teams: [{{id: t, capacity: {}, people: 1}}]\n"
      "requirements: [{{id: a, effort: 100}}, {{id: b, effort: 100, revenue: {{Q1: 900, Q2: "
      "200}}}}]\n"
      "uncertainty: {{effort: 0.3, revenue: {{low: 1, likely: 1, high: 1.3}}}}\n{}",
      second, first, more));
  Plan plan = everything(scenario);
  plan.selected.set(1, 1);
  return simulate(scenario, scenario.default_variant(), plan, {.draws = test_draws});
}

TEST(Simulation, ReleasesWithoutCarryOverAreIndependent) {
  const Simulation simulation = simulate_two_releases(115, 100, "");
  expect_chance(simulation.releases[0].fit, 7.0 / 8);
  expect_chance(simulation.releases[1].fit, 0.5);
  expect_chance(simulation.fit, 7.0 / 16);
  // 90% of the triangle lies below 130 - sqrt(180) = 116.6.
  EXPECT_EQ(simulation.releases[0].delay.value().p90, 2);
  EXPECT_EQ(simulation.releases[1].delay.value().p90, 17);
  // Weight x revenue in Q2 x the factor's mean.
  EXPECT_NEAR(simulation.objective.mean(), 0.5 * 200 * 1.1, 0.2);
}

TEST(Simulation, CarriedDaysCoverALaterOverrun) {
  const Simulation roomy = simulate_two_releases(130, 100, "carry_over: true");
  expect_chance(roomy.releases[0].fit, 1);
  expect_chance(roomy.releases[1].fit, 23.0 / 24);
  expect_chance(roomy.fit, 23.0 / 24);
  // P(X < 0 and X + Y < 0) is 3/8 for any two independent, symmetric and alike.
  expect_chance(simulate_two_releases(100, 100, "carry_over: true").fit, 3.0 / 8);
}

// Each symmetric triangle is the sum of two uniforms, so two are an Irwin-Hall sum of four.
TEST(Simulation, IndependentEstimatesAddUpAndACommonOverrunDoesNot) {
  const std::string two_jobs =
      "teams: [{id: t, capacity: 230}]\n"
      "requirements: [{id: a, effort: 100}, {id: b, effort: 100}]\n";
  expect_chance(simulate_everything(two_jobs + "uncertainty: {effort: 0.3}").fit, 23.0 / 24);
  expect_chance(simulate_everything(two_jobs + "uncertainty: {common: 0.3}").fit, 7.0 / 8);
  const std::string only_b = "uncertainty: {effort: 0.6, requirements: [{id: a, effort: 0}]}";
  expect_chance(simulate_everything(two_jobs + only_b).fit, 7.0 / 8);
}

// With both densities 2x on [0, 1], P(XY <= t) = t^2 (1 - 2 ln t).
TEST(Simulation, TheCommonFactorMultipliesEachEstimatesOwn) {
  const Simulation simulation =
      simulate_everything(one_job(50, "{effort: {low: 0, high: 1}, common: {low: 0, high: 1}}"));
  expect_chance(simulation.fit, 0.25 * (1 + 2 * std::numbers::ln2));
}

TEST(Simulation, TeamsOverrunApartTogetherOrAsAPool) {
  const std::string shared_job =
      "teams: [{id: a, capacity: 115}, {id: b, capacity: 115}]\n"
      "requirements: [{id: r, effort: {a: 100, b: 100}}]\n";
  const Simulation apart = simulate_everything(shared_job + "uncertainty: {effort: 0.3}");
  expect_chance(apart.fit, 49.0 / 64);
  expect_chance(apart.teams[0].overrun, 1.0 / 8);
  expect_chance(apart.teams[1].overrun, 1.0 / 8);
  EXPECT_NEAR(apart.teams[0].mean_overrun, 5, 0.2);  // A third of the tail's 15 days.
  expect_chance(
      simulate_everything(shared_job + "uncertainty: {effort: 0.3, independent: requirements}").fit,
      7.0 / 8);
  expect_chance(
      simulate_everything(shared_job + "uncertainty: {effort: 0.3}\nformulation: pool").fit,
      23.0 / 24);
}

TEST(Simulation, TransfersAreHeldOrRearranged) {
  const std::string yaml =
      "teams: [{id: a, capacity: 95, people: 1}, {id: b, capacity: 40.9, people: 2}]\n"
      "requirements: [{id: r, effort: {a: 100}}]\n"
      "transfers: {efficiency: 0.5}\nuncertainty: {effort: 0.3}\n";
  const Simulation held = simulate_everything(yaml, {{DecisionKind::transfer, 10, 1, 0}});
  const Simulation rearranged =
      simulate_everything(yaml, {{DecisionKind::transfer, 10, 1, 0}}, true);
  expect_chance(held.fit, 0.5);
  expect_chance(rearranged.fit, 7.0 / 8);  // 40 whole days arrive as 20.
  EXPECT_EQ(held.fit_rearranged.value().hits, rearranged.fit.hits);
  EXPECT_EQ(rearranged.fit_held.value().hits, held.fit.hits);
  EXPECT_EQ(rearranged.undecided, 0);
  // The 90th percentile of the work is 116.58. A further day gives 1, or 2 with b's help.
  EXPECT_EQ(held.extra_days.value().percentile(90), 17);
  EXPECT_EQ(rearranged.extra_days.value().percentile(90), 1);
  EXPECT_NEAR(rearranged.missing_person_days.percentile(90), 1.58, 0.3);
}

TEST(Simulation, PercentilesOfDelayAndWorthMatchTheTriangles) {
  const Simulation simulation = simulate_everything(
      one_job(100, "{effort: {low: 1, high: 2}, revenue: {low: 0.4, high: 1.3}}"));
  const double median = 100 * (1 - std::sqrt(0.5));
  const double ninetieth = 100 * (1 - std::sqrt(0.1));
  EXPECT_NEAR(simulation.missing_person_days.percentile(50), median, 0.7);
  EXPECT_NEAR(simulation.missing_person_days.percentile(90), ninetieth, 1);
  EXPECT_EQ(simulation.extra_days.value().percentile(50), std::ceil(median / 2));
  EXPECT_EQ(simulation.extra_days.value().percentile(90), std::ceil(ninetieth / 2));
  EXPECT_NEAR(simulation.objective.mean(), (40 + 100 + 130) / 3.0, 0.4);
  EXPECT_NEAR(simulation.objective.percentile(10), 40 + std::sqrt(0.1 * 90 * 60), 0.7);
}

TEST(Simulation, AnExactFitIsNotLostToRounding) {
  const std::string jobs = "requirements: [{id: a, effort: 0.1}, {id: b, effort: 0.2}]\n";
  const auto fit = [&jobs](const std::string& capacity, const std::string& spread) {
    return simulate_everything("teams: [{id: t, capacity: " + capacity + "}]\n" + jobs +
                               "uncertainty: {effort: " + spread + "}")
        .fit;
  };
  expect_chance(fit("0.3", "0"), 1);
  expect_chance(fit("0.33", "{low: 1.1, high: 1.1}"), 1);
  expect_chance(fit("0.329999999", "{low: 1.1, high: 1.1}"), 0);
}

TEST(Simulation, HiresDelaysAndPackageEffortAreCertainAndAReserveMayBeUsed) {
  const Scenario scenario = parse_scenario(
      "teams: [{id: t, capacity: 110, people: 2}]\nrequirements: [{id: r, effort: 100}]\n"
      "packages: [{id: p, requirements: [r], effort: 10}]\n"
      "hiring: {offers: [{team: t, cost_per_day: 1, max_days: 10, efficiency: 0.5}]}\n"
      "deadline: {max_extra_days: 5, cost_per_day: 1}\n"
      "uncertainty: {effort: 0.3}\nrobust: {budget: 1, overrun: 0.15}\n");
  Plan plan{testing::selection_of({true}), {Decisions()}};
  plan.releases.front().add({DecisionKind::hire, 10, 0});
  plan.releases.front().add({DecisionKind::extra_days, 5});
  expect_chance(simulate(scenario, scenario.default_variant(), plan, {.draws = test_draws}).fit,
                7.0 / 8);
}

TEST(Simulation, BlamesOverrunsInTeamsThatRunOut) {
  const Simulation simulation = simulate_everything(
      "teams: [{id: tight, capacity: 140}, {id: idle, capacity: 9000}]\nrequirements:\n"
      "  - {id: small, effort: {tight: 10}}\n  - {id: large, effort: {tight: 30}}\n"
      "  - {id: sure, effort: {tight: 100}}\n  - {id: elsewhere, effort: {idle: 1000}}\n"
      "uncertainty:\n  effort: {low: 1.5, high: 1.5}\n  requirements: [{id: sure, effort: 0}]\n");
  ASSERT_EQ(simulation.drivers.size(), 2);
  EXPECT_EQ(simulation.drivers[0].requirement, 1);
  EXPECT_NEAR(simulation.drivers[0].share, 0.75, 1e-9);
  EXPECT_EQ(simulation.drivers[1].requirement, 0);
  EXPECT_NEAR(simulation.drivers[1].share, 0.25, 1e-9);
}

TEST(Simulation, ExtraDaysNeedTheSizeOfEachTeam) {
  const std::string rest =
      "requirements: [{id: r, effort: 30}]\nuncertainty: {effort: {low: 1.5, high: 1.5}}\n";
  EXPECT_FALSE(simulate_everything("teams: [{id: t, capacity: 30}]\n" + rest).extra_days);
  const auto median = [&rest](const std::string& start) {
    return simulate_everything(start + rest).extra_days.value().percentile(50);
  };
  EXPECT_EQ(median("period: {days: 10}\nteams: [{id: t, capacity: 30}]\n"), 5);
  EXPECT_TRUE(std::isinf(median("teams: [{id: t, capacity: 30, people: 0}]\n")));
}

TEST(Simulation, OnlyTheSeedChangesTheFigures) {
  const Scenario scenario = load_scenario(testing::source_path("scenarios/replanning/plan.yaml"));
  const Variant variant = scenario.default_variant();
  Plan plan = everything(scenario);
  plan.selected.set(2, never);
  plan.selected.set(8, never);
  const auto figures = [&](std::uint64_t seed, unsigned jobs) {
    const Simulation simulation =
        simulate(scenario, variant, plan, {.draws = 1001, .seed = seed, .jobs = jobs});
    Json json =
        risk_json(scenario, {variant, plan, check_plan(scenario, variant, plan), simulation});
    json["seed"] = {simulation.objective.mean(), simulation.drivers.at(0).share};  // Every bit.
    return json;
  };
  EXPECT_EQ(figures(7, 1), figures(7, 2));
  EXPECT_EQ(figures(7, 1), figures(7, 9));
  EXPECT_NE(figures(7, 1), figures(8, 1));
}

// The first outputs of the reference SplitMix64 from state 0.
TEST(RandomStream, IsSplitMix64) {
  const RandomStream stream(0);
  EXPECT_EQ(stream.uniform(0), static_cast<double>(0xe220a8397b1dcdafU >> 11U) * 0x1p-53);
  EXPECT_EQ(stream.uniform(1), static_cast<double>(0x6e789e6aa1b965f4U >> 11U) * 0x1p-53);
}

// Newcombe (1998), "Two-sided confidence intervals for the single proportion", method 3.
TEST(Chance, HasWilsonsInterval) {
  EXPECT_NEAR((Chance{81, 263}.interval().low), 0.2553, 5e-5);
  EXPECT_NEAR((Chance{81, 263}.interval().high), 0.3662, 5e-5);
  EXPECT_EQ((Chance{0, 20}.interval().low), 0);
  EXPECT_NEAR((Chance{0, 20}.interval().high), 0.1611, 5e-5);
}

}  // namespace
}  // namespace relplan::risk
