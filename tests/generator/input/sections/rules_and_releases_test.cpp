#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

const std::string themed_backlog = R"(requirements:
  - {id: a, effort: 4, attributes: {theme: Debt, reach: 300, confidence: 80%, sales: 0.1}}
  - {id: b, effort: 6, attributes: {theme: [Growth, Debt], reach: 7, confidence: 0.5}}
  - {id: c, effort: 2, revenue: 0, attributes: {theme: Growth, reach: 1}}
)";
const std::string themed_yaml = "teams: [{id: t, capacity: 10}]\n" + themed_backlog;

std::string fault_of_yaml(const std::string& yaml) {
  try {
    parse_scenario(yaml, "s.yaml");
  } catch (const InputError& error) {
    return error.what();
  }
  return "no fault";
}

TEST(Value, IsAnExactSumOrProductForWhatStatesNoRevenue) {
  const auto revenues = [](const std::string& value) {
    std::vector<std::string> texts;
    for (const Requirement& requirement : parse_scenario(themed_yaml + value).requirements) {
      texts.push_back(requirement.revenue.to_string());
    }
    return texts;
  };
  EXPECT_THAT(revenues("value: {product: [reach, confidence]}"), ElementsAre("240", "3.5", "0"));
  EXPECT_THAT(revenues("value: {sum: {sales: 3, confidence: -0.1}}"),
              ElementsAre("0.22", "-0.05", "0"));
}

TEST(Rules, CountWorkThatIsDoneAlsoInTheResolvedScenario) {
  const Scenario first = parse_scenario(themed_yaml + R"(progress: {done: [a], remaining: {b: 1}}
rules: [{id: debt, where: {theme: Debt}, measure: effort, at_least: 8}])");
  for (const Scenario& scenario : {first, parse_scenario(scenario_yaml(first))}) {
    ASSERT_EQ(scenario.rules[0].terms.size(), 2U);
    EXPECT_EQ(scenario.rules[0].terms[0].amount, 4);
    EXPECT_EQ(scenario.rules[0].terms[1].amount, 6);
  }
}

TEST(Rules, AndRoadmapsReadBackTheSameFromTheResolvedScenario) {
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const std::string yaml = random_scenario_yaml(seed, {.max_requirements = 3,
                                                         .max_teams = 2,
                                                         .rules = true,
                                                         .outlook = true,
                                                         .max_releases = seed % 2 == 0 ? 0 : 3});
    const Scenario first =
        parse_scenario(yaml + (seed % 5 == 0 ? "progress: {days_elapsed: 1}" : ""));
    const Scenario second = parse_scenario(scenario_yaml(first));
    EXPECT_EQ(scenario_yaml(second), scenario_yaml(first));
    const Variant pooled{Formulation::pool, first.extensions()};
    EXPECT_EQ(brute_force_optimum(second, pooled), brute_force_optimum(first, pooled)) << yaml;
  }
}

TEST(Rules, BadInputHasItsPlaceAndASuggestion) {
  for (const auto& [section, fault] : std::vector<std::pair<std::string, std::string>>{
           {"rules: [{id: r, where: {them: Debt}, at_most: 1}]",
            "6:25: no requirement has the attribute 'them'; did you mean 'theme'?"},
           {"rules: [{id: r, where: {theme: Dept}, at_most: 1}]",
            "6:32: no requirement has 'Dept' as its 'theme'; did you mean 'Debt'?"},
           {"rules: [{id: r, of: [a], measure: theme, at_most: 1}]",
            "3:44: rule 'r' needs a number, but 'theme' of 'a' is 'Debt'; write it like 1234.5, or "
            "leave it empty for 0"},
           {"rules: [{id: r, measure: efort, at_most: 1}]",
            "6:26: unknown measure 'efort'; did you mean 'effort'?"},
           {"rules: [{id: r}]",
            "6:9: rule 'r' has no bound; give it 'at_least', 'at_most' or 'exactly'"},
           {"rules: [{id: r, at_least: 30%, at_most: 20%}]",
            "6:27: 'at_least' is 30%, above the 20% of 'at_most'; lower the one or raise the "
            "other"},
           {"rules: [{id: r, weights: {a: 1}, at_most: 20%}]",
            "6:17: a percentage is of a measure of all requirements, which 'weights' has not; give "
            "the limit as a number, or use 'of' with 'measure'"},
           {"value: {sum: {sale: 1}}",
            "6:15: no requirement has the attribute 'sale'; did you mean 'sales'?"},
           {"period: {start: 2027-02-30, days: 5}",
            "6:17: the date '2027-02-30' does not exist; the last day of that month is 2027-02-28"},
           {"period: {start: 01/02/2027, days: 5}",
            "6:17: the date '01/02/2027' could be read two ways; write 2027-02-01 or 2027-01-02"},
           {"period: {start: 25.03.2027, days: 5}",
            "6:17: the date '25.03.2027' must be written as 2027-03-25"},
           {"period: {start: 2027-03-01, end: 2027-01-31}",
            "6:34: 'end' is 2027-01-31, which is before 'start', 2027-03-01; check the year and "
            "the order of the two"}}) {
    EXPECT_EQ(fault_of_yaml(themed_yaml + section), "s.yaml:" + fault);
  }
}

TEST(Releases, BadInputHasItsPlaceAndASuggestion) {
  const std::string teams = "teams: [{id: t, capacity: 10}]\n";
  const std::string two = "releases: [{id: Q1, weight: 1}, {id: Q2, weight: 1}]\n";
  const std::string none = "requirements: []\n";
  for (const auto& [sections, fault] : std::vector<std::pair<std::string, std::string>>{
           {two + "requirements: [{id: a, by: q2}]",
            "3:28: unknown release 'q2'; did you mean 'Q2'?"},
           {none + "releases: [{id: Q1, weight: 1}, {id: Q1, weight: 1}]",
            "3:33: repeated release id 'Q1'"},
           {none + "releases: [{id: Q1, weight: 1}, {id: Q2}]",
            "3:33: release 'Q2' needs a 'weight'"},
           {none + "releases: [{id: Q1, weight: -1}]",
            "3:29: weight must be between 0 and 1000000, not -1"},
           {none + two + "period: {days: 5}", "4:1: 'releases' takes the place of 'period'"},
           {two + "requirements: [{id: a, by: Q1, not_before: Q2}]",
            "3:32: 'by: Q1' and 'not_before: Q2' leave 'a' no release to ship in"},
           {none + "releases: [{id: A, weight: 1, start: 2027-01-04, end: 2027-02-01},\n  {id: B, "
                   "weight: 1, start: 2027-02-01, days: 5}]",
            "4:3: release 'B' starts on 2027-02-01, but 'A' runs until 2027-02-01; list releases "
            "in order, and start this one on 2027-02-02 or later"},
           {none + "releases: [{id: Q1, teams: {tt: {people: 1}}}]", "3:29: unknown team 'tt'"},
           {"requirements: [{id: a, release: Q1}]", "2:24: 'release' is for a roadmap"},
           {"requirements: [{id: a, revenue: {Q1: 5}}]",
            "2:33: a revenue by release is for a roadmap"},
           {"requirements: [{id: a, after: b}, {id: b}]", "2:31: 'after' is for a roadmap"},
           {none + "carry_over: true", "3:1: 'carry_over' is for a roadmap"},
           {none + "rules: [{id: r, at_most: 1, each_release: true}]",
            "3:29: 'each_release' is for a roadmap"}}) {
    EXPECT_THAT(fault_of_yaml(teams + sections), ::testing::StartsWith("s.yaml:" + fault));
  }
}

TEST(Releases, TakeSettingsAndAReplanFromTheFirstOn) {
  const Workspace work;
  const auto path = work.write(
      "s.yaml", R"(releases: [{id: "1.0", days: 10, weight: 1}, {id: Q2, days: 20, weight: 0.9}]
teams: [{id: t, people: 2}]
)" + themed_backlog);
  const Scenario scenario =
      load_scenario(path, {"releases.Q2.teams.t.people=3", "releases.1.0.days=12",
                           "progress={days_elapsed: 17, done: {'1.0': [a]}}"});
  EXPECT_EQ(scenario.solver.time_limit, Decimal(10));
  EXPECT_EQ(scenario.current_release(), 1);
  EXPECT_EQ(scenario.teams[0].staff[0].capacity, 0);
  EXPECT_EQ(scenario.teams[0].staff[1].capacity, 45);
  EXPECT_EQ(scenario.promises.at(0).latest(), 0);
}

TEST(Settings, ThatACapacityOverrulesDrawAWarning) {
  const Workspace work;
  const auto path = work.write("s.yaml",
                               "period: {days: 10}\nteams: [{id: web, people: 2, capacity: "
                               "18}]\nrequirements: [{id: a, revenue: 1, effort: 9}]\n");
  EXPECT_THAT(load_scenario(path).warnings, ElementsAre());
  for (const char* setting : {"teams.web.people=3", "teams.web.availability=0.5",
                              "teams.web.days_off=2", "period.days=15"}) {
    EXPECT_THAT(load_scenario(path, {setting}).warnings,
                ElementsAre(HasSubstr("capacity is given outright")));
  }
  EXPECT_THAT(load_scenario(path, {"teams.web.people=3", "teams.web.capacity=null"}).warnings,
              ElementsAre());
}

}  // namespace

}  // namespace relplan::testing
