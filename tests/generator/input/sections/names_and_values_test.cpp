#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <vector>

#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "tests/generator/input/tables/table_reading.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

const std::string two_quarters =
    "releases: [{id: Q1, days: 20, weight: 1}, {id: Q2, days: 20, weight: 0.75}]\n"
    "teams: [{id: api, people: 1}]\n";

/// Requirements a, b, ... with these values as their attribute `k`.
Scenario with_attribute_values(const std::vector<std::string>& values, const std::string& rest) {
  std::string yaml = two_quarters + "requirements:\n";
  char id = 'a';
  for (const std::string& value : values) {
    yaml +=
        fmt::format("  - {{id: {}, revenue: 1, effort: 1, attributes: {{k: {}}}}}\n", id++, value);
  }
  return parse_scenario(yaml + rest, "s.yaml");
}

std::string ids_in_first_rule(const Scenario& scenario) {
  std::string ids;
  for (const Rule::Term& term : scenario.rules.front().terms) {
    ids += scenario.requirements[term.requirement].id;
  }
  return ids;
}

TEST(RuleWhere, MatchesByTheAttributesUseAndKeepsThatWhenResolved) {
  struct Case {
    std::vector<std::string> values;
    std::string wanted;
    std::string more_rules;
    std::string ids;
  };
  for (const Case& one : std::vector<Case>{
           {{"Layout", "layout", "[x, LAYOUT]", "Weather"}, "Layout", "", "abc"},
           {{"1.10", "1.1", "1.2"}, "1.10", "", "a"},
           {{"007", "7"}, "7", "", "b"},
           {{"3", "3.0", "30"}, "3", "", "ab"},
           {{"20%", "0.2", "20"}, "0.2", "", "ab"},
           {{"1.10", "1.1", "1.2"}, "1.10", ", {id: s, measure: k, at_most: 9}", "ab"}}) {
    const Scenario scenario = with_attribute_values(
        one.values, fmt::format("rules: [{{id: r, where: {{k: {}}}, at_most: 1}}{}]", one.wanted,
                                one.more_rules));
    EXPECT_EQ(ids_in_first_rule(scenario), one.ids) << one.wanted;
    const Scenario resolved = parse_scenario(scenario_yaml(scenario));
    EXPECT_EQ(ids_in_first_rule(resolved), one.ids) << one.wanted;
    EXPECT_THAT(resolved.warnings, ::testing::IsEmpty());
    EXPECT_EQ(scenario_fingerprint(resolved), scenario_fingerprint(scenario));
  }
}

TEST(RuleWhere, AnEqualNumberStandsInWithAWarning) {
  const Scenario scenario =
      with_attribute_values({"0.50", "0.75"}, "rules: [{id: r, where: {k: 0.5}, at_most: 1}]");
  EXPECT_EQ(ids_in_first_rule(scenario), "a");
  EXPECT_THAT(scenario.warnings,
              ::testing::ElementsAre("s.yaml:6:28: warning: no requirement has '0.5' as its 'k', "
                                     "so it is taken for the number '0.50'"));
}

TEST(RuleWhere, AStoredScenarioKeepsItsLiteralMeaning) {
  for (const auto& [other, wanted, ids] :
       {std::tuple("layout", "Layout", "a"), std::tuple("\"1.1\"", "\"1.10\"", "ab")}) {
    std::string stored = scenario_yaml(with_attribute_values(
        {wanted, "other"},
        fmt::format("rules: [{{id: r, where: {{k: {}}}, at_most: 1}}]", wanted)));
    stored.replace(stored.find("other"), 5, other);
    const Scenario scenario = parse_scenario(stored);
    EXPECT_EQ(ids_in_first_rule(scenario), ids);
    EXPECT_EQ(scenario_yaml(scenario), stored);
    EXPECT_THAT(scenario.warnings, ::testing::ElementsAre(::testing::HasSubstr("'b' counts here")));
  }
}

TEST(ComputedValue, TooManyPlacesAreRounded) {
  const Scenario scenario = parse_scenario(two_quarters + R"(value: {product: [r, i, c]}
requirements:
  - {id: a, effort: 1, attributes: {r: 1200, i: 2.33333333333333, c: 0.666666666666667}}
  - {id: b, effort: 1, attributes: {r: 1, i: 0.33333333, c: 0.000333333}}
  - {id: c, effort: 1, attributes: {r: 1, i: 2.33333333333333, c: 0.5}})",
                                           "s.yaml");
  EXPECT_EQ(scenario.requirements[0].revenue, dec("1866.666667"));
  EXPECT_EQ(scenario.requirements[1].revenue, dec("0.000111111"));
  EXPECT_EQ(scenario.requirements[2].revenue, dec("1.166666666666665"));
  EXPECT_THAT(
      scenario.warnings,
      ::testing::ElementsAre("s.yaml:3:8: warning: the value of 'a' has too many decimal "
                             "places, and is rounded to 1866.666667 (2 requirements in all)"));
}

TEST(YamlBooleans, EachSpellingOfTheCoreSchemaIsRead) {
  const Scenario scenario =
      with_attribute_values({"True"},
                            "carry_over: TRUE\nrules: [{id: r, at_most: 1, each_release: True}, "
                            "{id: s, at_most: 1, each_release: False}]");
  EXPECT_TRUE(scenario.carry_over);
  EXPECT_EQ(scenario.rules[0].scope, Rule::Scope::each_release);
  EXPECT_EQ(scenario.rules[1].scope, Rule::Scope::whole);
  EXPECT_EQ(scenario.requirements[0].attributes[0].values[0], "True");
}

TEST(RuleLimits, CountEachReleaseAndLimit) {
  std::string yaml = "teams: [{id: t, people: 1}]\nreleases:\n";
  for (int k = 0; k < 50; ++k) {
    yaml += fmt::format("  - {{id: Q{}, days: 9, weight: 1}}\n", k);
  }
  yaml += "requirements:\n";
  for (int j = 0; j < 1000; ++j) {
    yaml += fmt::format("  - {{id: r{}, revenue: 1}}\n", j);
  }
  yaml += "rules:\n";
  for (int r = 0; r < 201; ++r) {
    yaml += fmt::format("  - {{id: u{}, at_least: 1, at_most: 9, each_release: true}}\n", r);
  }
  EXPECT_THAT([&] { parse_scenario(yaml, "s.yaml"); },
              ::testing::ThrowsMessage<InputError>(::testing::StartsWith(
                  "s.yaml:1255:5: the rules have more than 20000000 terms between them")));
}

const std::string backlog_with_an_epic =
    "id,title,revenue,effort,Type\nAPP-1,Enterprise,,,Epic\nAPP-2,SAML login,10,3,Story\n";

TEST(AddedEntries, AChangeThatMatchesNothingIsWarnedOf) {
  const auto warning = [](const std::string& change) {
    const std::string text =
        read_table(backlog_with_an_epic, "exclude: {Type: Epic}, changes: [" + change + "]", "A")
            .warnings;
    return text.empty() ? text : text.substr(text.find("warning: ") + 9);
  };
  EXPECT_EQ(warning("{id: APP-22, fixed: in}"),
            "'APP-22' matches no requirement, so it adds a new one with no effort and no value; "
            "did you mean 'APP-2'?");
  EXPECT_EQ(warning("{id: saml login, revenue: 50}"),
            "'saml login' matches no requirement, so it adds a new one with no effort; did you "
            "mean 'APP-2', which has that title?");
  EXPECT_THAT(
      warning("{id: APP-1, fixed: in}"),
      ::testing::MatchesRegex("'APP-1' is in the table, but is not planned: it is .*Epic.*; "
                              "so this entry adds a new requirement with no effort and no "
                              "value, and does not change that row"));
  EXPECT_THAT(warning("{id: enterprise, fixed: in}"),
              ::testing::StartsWith("'enterprise' is in the table as 'APP-1', but is not planned"));
  EXPECT_EQ(warning("{id: APP-3, revenue: 5, effort: 1}, {id: launch, effort: 0}"), "");
}

TEST(AddedEntries, UpperLayersAndSettingsAreWarnedOf) {
  const Workspace workspace;
  workspace.write("base.yaml", two_quarters +
                                   "requirements: [{id: export, revenue: 5, effort: {api: 1}}]\n"
                                   "rules: [{id: debt, of: [export], at_least: 1}]\n");
  const auto path =
      workspace.write("s.yaml",
                      "extends: base.yaml\nrequirements: [{id: exprot, by: Q1}]\n"
                      "teams: [{id: apj, people: 4}]\nrules: [{id: dept, at_least: 0}]\n");
  using ::testing::EndsWith;
  EXPECT_THAT(
      load_scenario(path, {"requirements.launch={by: Q2}"}).warnings,
      ::testing::ElementsAre(
          EndsWith("s.yaml:2:16: warning: 'exprot' matches no requirement, so it adds a new one "
                   "with no effort and no value; did you mean 'export'?"),
          EndsWith("'launch' matches no requirement, so it adds a new one with no effort and no "
                   "value; if that is meant, state its 'effort', be it 0"),
          EndsWith("'apj' matches no team, so it adds a new one that no requirement needs; did you "
                   "mean 'api'?"),
          EndsWith("'dept' matches no rule, so it adds a new one on the count of all requirements; "
                   "did you mean 'debt'?")));
}

}  // namespace
}  // namespace relplan::testing
