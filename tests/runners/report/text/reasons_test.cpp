#include "runners/report/text/reasons.hpp"

#include <gmock/gmock.h>

#include <map>

#include "generator/input/sections/read.hpp"
#include "tests/support/oracle.hpp"

namespace relplan::reporting {
namespace {

/// Whether the opposite choice alone gives such a violation, in whichever release.
bool flip_always_breaks(const Scenario& scenario, const Result& result, RequirementIndex j,
                        Violation::Kind kind) {
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    Plan plan = *result.plan;
    plan.selected.set(j, plan.selected[j] ? never : t);
    const Assessment flipped = check_plan(scenario, result.variant, plan);
    const auto breaks = [&](Violation::Kind any) {
      return std::ranges::count(flipped.violations, any, &Violation::kind) > 0;
    };
    if (!breaks(kind) && !breaks(Violation::Kind::promise)) {
      return false;
    }
  }
  return true;
}

TEST(Reasons, WhatTheySayOfRulesAndDaysIsWhatTheCheckFinds) {
  std::map<std::string, int> seen;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Scenario scenario = parse_scenario(testing::random_scenario_yaml(
        seed, {.rules = true, .max_releases = static_cast<int>(seed % 3)}));
    Result result;
    result.variant = scenario.default_variant();
    result.variant.extensions.remove(Extension::packages);  // One may save days.
    result.plan = Plan::empty(scenario);
    for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
      result.plan->selected.set(j, (seed >> j) % 2 == 0 ? j % scenario.release_count() : never);
    }
    result.assessment = check_plan(scenario, result.variant, *result.plan);
    const std::vector<Text> reasons = FullReport(scenario, result).reasons;
    for (RequirementIndex j = 0; j < reasons.size(); ++j) {
      for (const auto& [words, kind] : {std::pair("needed for a rule", Violation::Kind::rule),
                                        std::pair("would break a rule", Violation::Kind::rule),
                                        std::pair(" room: ", Violation::Kind::capacity)}) {
        if (spelled(reasons[j]).find(words) != std::string::npos) {
          ++seen[words];
          EXPECT_TRUE(flip_always_breaks(scenario, result, j, kind))
              << seed << ": " << spelled(reasons[j]);
        }
      }
    }
  }
  EXPECT_EQ(seen.size(), 3);
}

TEST(Reasons, WhatTakesASolveIsNotGuessed) {
  const Scenario scenario = parse_scenario(R"(
teams: [{id: t, capacity: 10}]
requirements:
  - {id: a, title: Big, revenue: 9, effort: 6, excludes: [b]}
  - {id: b, revenue: 5, effort: 1}
  - {id: c, revenue: 1, effort: 5}
  - {id: d, revenue: 1, effort: 1}
  - {id: e, effort: 1}
packages: [{id: clash, requirements: [a, d], bonus: -3}]
rules: [{id: debt, title: Pay debt, of: [e], at_least: 1}])");
  const Result result = testing::solve_with_glpk(scenario, scenario.default_variant());
  const std::vector<Text> reasons = FullReport(scenario, result).reasons;
  EXPECT_THAT(reasons, ::testing::ElementsAre("fits, and earns revenue", "excluded by a (Big)",
                                              "no room: it takes 5 days of t, which has 3 to spare",
                                              "not worked out; run relplan explain",
                                              "needed for a rule, debt (Pay debt)"));
}

}  // namespace
}  // namespace relplan::reporting
