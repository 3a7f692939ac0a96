#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ::testing::ElementsAre;

// Seven lines, so the section that a test adds is on line 8.
const std::string outlook_base =
    "period: {days: 60}\n"
    "teams: [{id: api, people: 1.5}, {id: web, capacity: 100}]\n"
    "requirements:\n"
    "  - {id: audit, revenue: 5, effort: {api: 20}}\n"
    "  - {id: sso, revenue: 9, effort: {api: 30, web: 12}, requires: [audit]}\n"
    "  - {id: old, effort: {web: 5}, fixed: out}\n"
    "packages: [{id: both, requirements: [audit, sso], effort: {api: -25, web: 4}}]\n";

Scenario with_section(const std::string& section) { return parse_scenario(outlook_base + section); }

std::string outlook_error(const std::string& yaml) {
  try {
    parse_scenario(yaml, "s.yaml");
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::vector<Decimal> days_by_team(const std::vector<Effort>& effort) {
  std::vector<Decimal> days(2);
  for (const Effort& part : effort) {
    days.at(part.team) = part.days;
  }
  return days;
}

TEST(Outlook, ReadsSymmetricAndSkewedRanges) {
  const Uncertainty uncertainty = with_section(
                                      "uncertainty:\n  effort: 0.3\n"
                                      "  common: {low: 1.1, high: 1.2}\n"
                                      "  requirements:\n"
                                      "    - {id: sso, effort: {low: 0.9, likely: 1.2, high: 3}}\n"
                                      "    - {id: audit, revenue: {low: 0, high: 2}}\n")
                                      .uncertainty.value();
  EXPECT_EQ(uncertainty.effort_spread(0), (Spread{dec("0.7"), 1, dec("1.3")}));
  EXPECT_EQ(uncertainty.effort_spread(1), (Spread{dec("0.9"), dec("1.2"), 3}));
  EXPECT_EQ(uncertainty.common, (Spread{dec("1.1"), dec("1.1"), dec("1.2")}));
  EXPECT_EQ(uncertainty.revenue_spread(0), (Spread{0, 1, 2}));
  EXPECT_EQ(uncertainty.revenue_spread(1), Spread{});
}

TEST(Outlook, RobustIsOnOnlyWithItsSectionAndPrefersItsOwnWorstCases) {
  const std::string uncertain =
      "uncertainty: {effort: 0.3, requirements: [{id: old, effort: {low: 0.5, high: 0.9}}]}\n";
  EXPECT_FALSE(with_section(uncertain).extensions().has(Extension::robust));
  const auto overruns = [&](const std::string& robust) {
    return with_section(uncertain + "robust: " + robust).robust.value().overrun;
  };
  EXPECT_THAT(overruns("{budget: 1}"), ElementsAre(dec("0.3"), dec("0.3"), 0));
  EXPECT_THAT(overruns("{budget: 1, overrun: 1, requirements: [{id: sso, overrun: 2}]}"),
              ElementsAre(1, 2, 1));
}

TEST(Outlook, ProgressLeavesWhatRemains) {
  const Scenario scenario =
      with_section("progress: {days_elapsed: 20, done: [audit], remaining: {sso: {api: 8}}}");
  EXPECT_EQ(scenario.releases.front().days, Decimal(40));
  EXPECT_EQ(scenario.teams[0].staff.front().capacity, 60);
  EXPECT_EQ(scenario.teams[1].staff.front().capacity, dec("66.66"));
  EXPECT_EQ(scenario.requirements[0].fixed, Fixed::in);
  EXPECT_TRUE(scenario.requirements[0].effort.empty());
  EXPECT_THAT(days_by_team(scenario.requirements[1].effort), ElementsAre(8, 12));
  EXPECT_THAT(days_by_team(scenario.packages[0].effort), ElementsAre(-8, 4));
  EXPECT_TRUE(scenario.warnings.empty());
}

TEST(Outlook, ProgressTakesWhatIsStatedOutright) {
  const Scenario scenario = with_section(
      "progress: {days_elapsed: 60, capacity: {web: 7}, remaining: {audit: 3, sso: 0}}");
  EXPECT_EQ(scenario.teams[0].staff.front().capacity, 0);
  EXPECT_EQ(scenario.teams[1].staff.front().capacity, 7);
  EXPECT_THAT(days_by_team(scenario.requirements[0].effort), ElementsAre(3, 0));
  EXPECT_TRUE(scenario.requirements[1].effort.empty());
  EXPECT_EQ(scenario.requirements[1].fixed, Fixed::no);
}

TEST(Outlook, AFinishedPackageHasNoEffortLeftUnlessStated) {
  EXPECT_TRUE(with_section("progress: {done: [audit, sso]}").packages[0].effort.empty());
  const Scenario stated =
      with_section("progress: {done: [audit, sso], packages: {both: {web: 2}}}");
  EXPECT_THAT(days_by_team(stated.packages[0].effort), ElementsAre(0, 2));
}

TEST(Outlook, WarnsWhenFinishedWorkForcesItsPrerequisite) {
  EXPECT_THAT(with_section("progress: {done: [sso]}").warnings,
              ElementsAre("scenario.yaml:8:19: warning: 'sso' is done but cannot ship without "
                          "'audit', so every plan must finish that too"));
}

TEST(Outlook, TheResolvedScenarioReadsBackTheSame) {
  for (const std::string progress :
       {"{days_elapsed: 20, done: [audit], remaining: {sso: {api: 8}}}",
        "{days_elapsed: 60, done: [audit, sso], packages: {both: {web: 2, api: -1}}}", "{}"}) {
    const Scenario first = with_section(
        "progress: " + progress +
        "\nuncertainty: {effort: 0.2, independent: requirements, requirements: [{id: sso, "
        "effort: 0.5, revenue: 1}]}\nrobust: {budget: 1}\n"
        "baseline: {selected: [sso], change_cost: 2.5}\n");
    const Scenario second = parse_scenario(scenario_yaml(first));
    EXPECT_EQ(scenario_fingerprint(second), scenario_fingerprint(first));
    EXPECT_EQ(second.teams[1].staff.front().capacity, first.teams[1].staff.front().capacity);
    EXPECT_EQ(days_by_team(second.packages[0].effort), days_by_team(first.packages[0].effort));
    EXPECT_EQ(second.uncertainty->independent, Uncertainty::Independent::requirements);
    EXPECT_EQ(second.uncertainty->effort_of, first.uncertainty->effort_of);
    EXPECT_EQ(second.uncertainty->revenue_of, first.uncertainty->revenue_of);
    EXPECT_EQ(second.robust->overrun, first.robust->overrun);
    EXPECT_EQ(second.baseline->selected, testing::selection_of({false, true, false}));
    EXPECT_EQ(second.baseline->change_cost, dec("2.5"));
  }
}

TEST(Outlook, ALaterReplanMayExtendAnEarlierOneOrItsResolvedCopy) {
  const Workspace work;
  work.write("plan.yaml", outlook_base);
  work.write("first.yaml",
             "extends: plan.yaml\nprogress: {days_elapsed: 20, remaining: {audit: 4}}\n");
  work.write("resolved.yaml", scenario_yaml(load_scenario(work.path("first.yaml"))));
  for (const std::string base : {"first.yaml", "resolved.yaml"}) {
    const Scenario later = load_scenario(work.write(
        "later.yaml", "extends: " + base + "\nprogress: {days_elapsed: 50, done: [audit]}\n"));
    EXPECT_EQ(later.releases.front().days, Decimal(10));
    EXPECT_EQ(later.teams[0].staff.front().capacity, 15);
    EXPECT_TRUE(later.requirements[0].effort.empty());
  }
}

TEST(Outlook, WarnsOfACapacityInheritedFromAnEarlierReplan) {
  const Workspace work;
  work.write("a.yaml", outlook_base + "progress: {days_elapsed: 20, capacity: {web: 7}}");
  work.write("b.yaml", "extends: a.yaml\nprogress: {days_elapsed: 50}");
  EXPECT_EQ(work.relplan({"check", "a.yaml"}).err, "");
  EXPECT_EQ(work.relplan({"check", "b.yaml"}).err,
            "a.yaml:8:46: warning: this capacity is taken as what is left on day 50 (b.yaml:2:26); "
            "restate it there if it is older\n");
}

TEST(Outlook, ABaselineComesFromAResultOrItsFolder) {
  const Workspace work;
  work.write("first/result.json", "{\"status\": \"optimal\",\n\t\"selected\": [\"s\\u0073o\"]}");
  for (const std::string name : {"first", "first/result.json"}) {
    const auto path = work.write("s.yaml", outlook_base + "baseline: {result: " + name + "}");
    EXPECT_EQ(load_scenario(path).baseline.value().selected,
              testing::selection_of({false, true, false}));
  }
}

TEST(Outlook, ABaselineResultMayEscapeAnyLetter) {
  const Workspace work;
  work.write("r.json", R"({"selected": ["\ud83d\ude80", "\\ud83d\\ude80"]})");
  const auto path = work.write("s.yaml", R"(teams: [{id: t, capacity: 1}]
requirements: [{id: 🚀}, {id: other}, {id: '\ud83d\ude80'}]
baseline: {result: r.json})");
  EXPECT_EQ(load_scenario(path).baseline.value().selected,
            testing::selection_of({true, false, true}));
}

TEST(Outlook, ABadBaselineResultIsNamedWithItsPlace) {
  const Workspace work;
  const auto error_for = [&work](const std::string& result) {
    work.write("r.json", result);
    work.write("s.yaml", outlook_base + "baseline: {result: r.json}");
    const ProgramRun run = work.relplan({"check", "s.yaml"});
    EXPECT_EQ(run.exit_code, 2);
    return run.err;
  };
  EXPECT_EQ(error_for("{\"selected\": [\n  \"audit\",\n  \"audti\"]}"),
            "r.json:3:3: unknown requirement 'audti'; did you mean 'audit'?\n");
  EXPECT_EQ(error_for(R"({"status": "infeasible", "selected": []})"),
            "s.yaml:8:20: 'r.json' holds no plan: its status is 'infeasible'\n");
  EXPECT_EQ(error_for("[1]"), "r.json:1:1: this is not a result: it has no 'selected' list\n");
  EXPECT_THAT(error_for(R"({"format": 9, "selected": []})"),
              ::testing::StartsWith("r.json:1:2: this result has format 9, but"));
}

TEST(Outlook, BadInputHasItsPlaceAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"uncertainty: {effort: {low: 1.5, high: 1.2}}",
       "8:29: the range's low end, 1.5, is above its high end, 1.2"},
      {"uncertainty: {effort: {low: 1, likely: 3, high: 2}}",
       "8:40: 'likely' is 3, outside its range of 1 to 2"},
      {"uncertainty: {revenue: 30}",
       "8:24: 'revenue' is 30, but a spread is at most 1: write 0.3 for 30%, or factors such as "
       "{low: 0.9, high: 2.5}"},
      {"uncertainty: {common: [1, 2]}",
       "8:23: 'common' must be a spread such as 0.3, or factors such as {low: 0.9, likely: 1, "
       "high: 1.6}"},
      {"uncertainty: {requirements: [{id: sso}, {id: sso}]}",
       "8:46: 'sso' is listed twice; the first is at s.yaml:8:35"},
      {"robust: {budget: 1}",
       "8:9: 'robust' needs a worst case: give it 'overrun' (0.5 for 50% more effort), or add an "
       "'uncertainty' section"},
      {"robust: {budget: 1, requirements: [{id: audti, overrun: 1}]}",
       "8:41: unknown requirement 'audti'; did you mean 'audit'?"},
      {"baseline: {selected: [sso, billing]}", "8:28: unknown requirement 'billing'"},
      {"baseline: {change_cost: 1}",
       "8:11: 'baseline' needs 'result' (a result.json) or 'selected' (a list of ids)"},
      {"baseline: {result: r.json, selected: []}",
       "8:11: 'baseline' has both 'result' and 'selected'; remove one, or set it to null"},
      {"progress: {days_elapsed: 60.5}",
       "8:26: 'days_elapsed' is 60.5, but the period has only 60 days"},
      {"progress: {days_elapsed: 5, days_deducted: 9}",
       "8:26: 'days_elapsed' is 5, but 9 days are already deducted from this scenario"},
      {"progress: {done: [old]}",
       "8:19: 'old' is done, so it ships, but it is fixed out at s.yaml:6:33"},
      {"progress: {remaining: [sso]}",
       "8:23: 'remaining' must be a map by id, such as {sso: {api: 12}}"},
      {"progress: {capacity: {apj: 1}}", "8:23: unknown team 'apj'; did you mean 'api'?"},
  };
  for (const auto& [section, message] : cases) {
    EXPECT_EQ(outlook_error(outlook_base + section), "s.yaml:" + message);
  }
  EXPECT_EQ(outlook_error("teams: [{id: t, capacity: 9}]\nrequirements: [{id: r, effort: 1}]\n"
                          "progress: {days_elapsed: 1}"),
            "s.yaml:3:26: 'days_elapsed' needs the length of the release: 'period.days'");
}

}  // namespace
}  // namespace relplan::testing
