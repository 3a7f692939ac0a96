#include "runners/analysis/evaluate/evaluation.hpp"

#include <fmt/ranges.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <random>

#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "runners/plan/improve/greedy.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

using namespace relplan::testing;

using ::testing::ElementsAre;

Selection selection_of_bits(unsigned bits, const Scenario& scenario) {
  return testing::all_selections(scenario).at(bits);
}

std::optional<Decimal> objective_if_valid(const ResourcedPlan& proposal) {
  return proposal.valid() ? std::optional(proposal.objective()) : std::nullopt;
}

std::optional<Decimal> objective_if_valid(const Result& result) {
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
    const Evaluation evaluation = evaluate(scenario, {selection_of_bits(own, scenario)},
                                           max_changes, {.model = {variant}}, glpk_solver());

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
    EXPECT_EQ(objective_if_valid(evaluation.own),
              brute_force_value(scenario, variant, selection_of_bits(own, scenario)));
    EXPECT_EQ(objective_if_valid(evaluation.greedy.value()),
              brute_force_value(scenario, variant, evaluation.greedy->plan.selected));
    EXPECT_EQ(objective_if_valid(evaluation.optimum), best);
    EXPECT_EQ(objective_if_valid(evaluation.improvement), best_nearby);
    const Assessment& costs = evaluation.own.assessment;
    resourced += costs.total.sent + costs.terms[ObjectiveTerm::hiring] +
                             costs.terms[ObjectiveTerm::deadline] >
                         0
                     ? 1
                     : 0;
  }
  EXPECT_GT(resourced, 2);
}

std::size_t distance_between(const Selection& left, const Selection& right) {
  std::size_t distance = 0;
  for (std::size_t j = 0; j < left.size(); ++j) {
    distance += left.release_of(j) != right.release_of(j) ? 1 : 0;
  }
  return distance;
}

/// Whether some transfers, hires and extra days make the work fit, whatever else it breaks.
bool fits_by_brute_force(Scenario scenario, Variant variant, const Selection& selected) {
  variant.extensions.remove(Extension::dependencies);
  variant.extensions.remove(Extension::rules);
  scenario.promises.clear();
  for (Requirement& requirement : scenario.requirements) {
    requirement.fixed = Fixed::no;
  }
  return brute_force_value(scenario, variant, selected).has_value();
}

TEST(Evaluation, MatchesBruteForceOnRoadmapsWithRules) {
  int fit_but_broken = 0;
  int improved = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    const std::string yaml = random_scenario_yaml(seed, {.max_requirements = 4,
                                                         .max_teams = 2,
                                                         .rules = true,
                                                         .outlook = true,
                                                         .max_releases = seed % 4 == 0 ? 0 : 2});
    SCOPED_TRACE(yaml);
    const Scenario scenario = parse_scenario(yaml);
    const Variant variant{static_cast<Formulation>(seed % 3), scenario.extensions()};
    const std::vector<Selection> all = all_selections(scenario);
    const Selection& own = all[std::mt19937(seed)() % all.size()];
    const std::size_t max_changes = 1 + seed / 3 % 2;
    const Evaluation evaluation = evaluate(scenario, {own}, static_cast<std::int64_t>(max_changes),
                                           {.model = {variant}}, glpk_solver());

    std::optional<Decimal> best_nearby;
    for (const Selection& other : all) {
      if (distance_between(own, other) <= max_changes) {
        best_nearby = std::max(best_nearby, brute_force_value(scenario, variant, other));
      }
    }
    EXPECT_EQ(evaluation.own.plan.selected, own);
    EXPECT_EQ(evaluation.own.fit == ResourcedPlan::Fit::yes,
              fits_by_brute_force(scenario, variant, own));
    EXPECT_EQ(objective_if_valid(evaluation.own), brute_force_value(scenario, variant, own));
    EXPECT_EQ(objective_if_valid(evaluation.greedy.value()),
              brute_force_value(scenario, variant, evaluation.greedy->plan.selected));
    EXPECT_EQ(objective_if_valid(evaluation.improvement), best_nearby);
    fit_but_broken +=
        evaluation.own.fit == ResourcedPlan::Fit::yes && !evaluation.own.valid() ? 1 : 0;
    improved += best_nearby > objective_if_valid(evaluation.own) ? 1 : 0;
  }
  EXPECT_GT(fit_but_broken, 3);
  EXPECT_GT(improved, 10);
}

TEST(Evaluation, PlacesIdsWithoutAReleaseAsWellAsBruteForce) {
  int valid = 0;
  for (std::uint32_t seed = 100; seed < 140; ++seed) {
    const std::string yaml = random_scenario_yaml(seed, {.max_requirements = 4,
                                                         .max_teams = 2,
                                                         .rules = seed % 2 == 0,
                                                         .outlook = true,
                                                         .max_releases = 2});
    SCOPED_TRACE(yaml);
    const Scenario scenario = parse_scenario(yaml);
    const Variant variant{static_cast<Formulation>(seed % 3), scenario.extensions()};
    const std::vector<Selection> all = all_selections(scenario);
    // Half are drawn from the valid plans, which are few.
    const std::optional<Plan> optimum =
        seed % 4 < 2 ? solve_with_glpk(scenario, variant).plan : std::nullopt;
    GivenPlan given{optimum ? optimum->selected : all[std::mt19937(seed)() % all.size()]};
    for (const RequirementIndex j : given.selected.members()) {
      if ((j + seed) % 3 != 0) {
        given.unplaced.push_back(j);
        given.selected.set(j, scenario.last_release());
      }
    }
    const auto agrees = [&](Selection other) {
      for (const RequirementIndex j : given.unplaced) {
        other.set(j, other[j] ? scenario.last_release() : never);
      }
      return other == given.selected;
    };
    std::optional<Decimal> best;
    bool fits = false;
    for (const Selection& other : all) {
      if (agrees(other)) {
        best = std::max(best, brute_force_value(scenario, variant, other));
        fits = fits || fits_by_brute_force(scenario, variant, other);
      }
    }
    const Evaluation evaluation = evaluate(scenario, given, 0, {.model = {variant}}, glpk_solver());
    EXPECT_TRUE(agrees(evaluation.own.plan.selected));
    EXPECT_EQ(objective_if_valid(evaluation.own), best);
    EXPECT_EQ(evaluation.own.fit == ResourcedPlan::Fit::yes, fits);
    valid += best && !given.unplaced.empty() ? 1 : 0;
  }
  EXPECT_GT(valid, 5);
}

TEST(Evaluation, AnUnprovedDistanceIsARange) {
  const Scenario scenario = parse_scenario(
      "teams: [{id: t, capacity: 10}]\nrequirements: [{id: a, revenue: 5, effort: 1}, {id: b, "
      "revenue: 3, effort: 1}]\n");
  Evaluation evaluation = evaluate(scenario, {testing::selection_of({true, false})}, 1,
                                   {.model = {scenario.default_variant()}}, glpk_solver());
  EXPECT_EQ(evaluation_json(scenario, evaluation)["plan"]["below_optimum_range"], 3);
  evaluation.optimum.status = Status::feasible;
  evaluation.optimum.bound = 12;
  evaluation.days_to_fit = DelayToFit{{4}, {2, 4}};
  const Json plan = evaluation_json(scenario, evaluation)["plan"];
  EXPECT_EQ(plan["below_optimum_range"].dump(), R"({"at_least":3,"at_most":7})");
  EXPECT_EQ(plan["days_to_fit_range"].dump(), R"({"at_least":2,"at_most":4})");
  const std::string text = render_text(evaluation_document(scenario, evaluation), 1000);
  EXPECT_THAT(text, ::testing::HasSubstr("Its distance from the optimum is 3 to 7."));
  EXPECT_THAT(text, ::testing::HasSubstr("not proved the least, which is 2 to 4 days"));
}

TEST(Evaluation, AnImprovementMakesNoChangeInVain) {
  const Scenario scenario = parse_scenario(
      "teams: [{id: t, capacity: 10}]\nrequirements:\n  - {id: idle, effort: 1}\n"
      "  - {id: spare, effort: 1}\n  - {id: good, revenue: 5, effort: 1}\n");
  const Evaluation evaluation = evaluate(scenario, {testing::selection_of({true, false, false})}, 3,
                                         {.model = {scenario.default_variant()}}, glpk_solver());
  EXPECT_EQ(evaluation.improvement.plan.value().selected,
            testing::selection_of({true, false, true}));
}

TEST(Greedy, CountsTheCostOfChanges) {
  const Scenario scenario = parse_scenario(R"(teams: [{id: t, capacity: 10}]
requirements: [{id: a, revenue: 20, effort: 5}, {id: b, revenue: 3, effort: 2}, {id: c, effort: 1}]
baseline: {selected: [a, c], change_cost: 10})");
  EXPECT_EQ(greedy_plan(scenario, scenario.default_variant()).value().selected,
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
  EXPECT_EQ(greedy_plan(scenario, scenario.default_variant()).value().selected,
            testing::selection_of(
                {true, false, true, true, false, false, false, false, true, false, true}));
}

/// "a b", or in a roadmap "a:Q1 b:Q2".
std::string greedy_ids(const std::string& yaml) {
  const Scenario scenario = parse_scenario(yaml);
  const Selection selected = greedy_plan(scenario, scenario.default_variant()).value().selected;
  std::vector<std::string> words;
  for (const RequirementIndex j : selected.members()) {
    words.push_back(
        scenario.requirements[j].id +
        (scenario.is_roadmap() ? ":" + scenario.releases[selected.release_of(j)].id : ""));
  }
  return fmt::format("{}", fmt::join(words, " "));
}

TEST(Greedy, KeepsHardRulesAndAvoidsPenalties) {
  const std::string backlog = R"(teams: [{id: t, capacity: 10}]
requirements:
  - {id: a, revenue: 40, effort: 4}
  - {id: b, revenue: 36, effort: 4}
  - {id: c, revenue: 16, effort: 2}
  - {id: big, revenue: 9, effort: 9}
  - {id: d1, effort: 2}
  - {id: d2, effort: 3}
)";
  const auto under = [&](const std::string& rule) {
    return greedy_ids(backlog + "rules: [{id: r, " + rule + "}]\n");
  };
  EXPECT_EQ(greedy_ids(backlog), "a b c");
  EXPECT_EQ(under("of: [a, b], at_most: 1"), "a c");
  EXPECT_EQ(under("of: [d1, d2], measure: effort, at_least: 20%"), "a b d1");
  // The one that earns most leaves no room for a second.
  EXPECT_EQ(under("of: [big, d1, d2], at_least: 2"), "a d1 d2");
  EXPECT_EQ(under("of: [d1], at_least: 1, penalty: 50"), "a b d1");
  EXPECT_EQ(under("of: [d1], at_least: 1, penalty: 1"), "a b c");
}

TEST(Greedy, TakesAnOptionThatFits) {
  EXPECT_EQ(greedy_ids(R"(teams: [{id: t, capacity: 10}]
requirements:
  - {id: export, revenue: 50, effort: 4, requires_any: [full, lite]}
  - {id: full, revenue: 8, effort: 8}
  - {id: lite, effort: 2, requires_any: [base]}
  - {id: base, effort: 1})"),
            "export lite base");
}

TEST(Greedy, FillsReleasesInTurnAndKeepsRoomForPromises) {
  const std::string releases =
      "releases: [{id: Q1, weight: 1}, {id: Q2, weight: 0.5}]\nteams: [{id: t, capacity: "
      "10}]\nrequirements:\n";
  EXPECT_EQ(greedy_ids(releases + R"(
  - {id: a, revenue: 50, effort: 6}
  - {id: b, revenue: 40, effort: 6}
  - {id: promised, revenue: 1, effort: 5, by: Q2}
  - {id: next, revenue: 90, effort: 1, after: [a]})"),
            "a:Q1 promised:Q2 next:Q2");
  EXPECT_EQ(greedy_ids(releases + R"(
  - {id: a, revenue: 50, effort: 6}
  - {id: p, effort: 7, by: Q2}
  - {id: q, effort: 7, by: Q2})"),
            "p:Q1 q:Q2");
}

TEST(Greedy, LendsDaysOnlyWhereTheFormulationAllows) {
  const Scenario scenario = parse_scenario(
      "teams: [{id: a, capacity: 3}, {id: b, capacity: 10}]\n"
      "requirements: [{id: r, revenue: 1, effort: {a: 10}}]\n");
  EXPECT_EQ(greedy_plan(scenario, {Formulation::teams, {}}).value().selected,
            testing::selection_of({false}));
  EXPECT_EQ(greedy_plan(scenario, {Formulation::transfers, {}}).value().selected,
            testing::selection_of({true}));
}

}  // namespace
}  // namespace relplan
