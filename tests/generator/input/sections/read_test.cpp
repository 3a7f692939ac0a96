#include "generator/input/sections/read.hpp"

#include <gmock/gmock.h>

#include "generator/input/sections/write.hpp"
#include "generator/yaml/parse.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

TEST(ReadScenario, CapacityComesFromPeopleMembersOrOutright) {
  const Scenario scenario = parse_scenario(R"(
period: {days: 60}
teams:
  - {id: api, people: 3}
  - {id: web, people: 2, capacity: 95.5}
  - {id: ops, members: [{name: first, days: 40}, {name: second}]}
requirements: []
)");
  EXPECT_EQ(scenario.teams[0].staff.front().capacity, 180);
  EXPECT_EQ(scenario.teams[1].staff.front().capacity, dec("95.5"));
  EXPECT_EQ(scenario.teams[2].staff.front().capacity, 100);
  EXPECT_EQ(scenario.teams[2].staff.front().people, Decimal(2));
  EXPECT_EQ(scenario.formulation, Formulation::teams);
}

TEST(ReadScenario, IdsStayAsTypedAlsoWhenWrittenAgain) {
  const Scenario scenario = parse_scenario(R"(
teams: [{id: 010, capacity: 010}]
requirements:
  - {id: 007, requires: [null, no]}
  - {id: no, effort: {010: 1}}
  - {id: null}
  - {id: 1e3, title: "a\_b\n\"c\" \\ \e"}
  - id: Zoë & co
)");
  for (const Scenario& read : {scenario, parse_scenario(scenario_yaml(scenario))}) {
    std::vector<std::string> ids;
    for (const Requirement& requirement : read.requirements) {
      ids.push_back(requirement.id);
    }
    EXPECT_THAT(ids, ::testing::ElementsAre("007", "no", "null", "1e3", "Zoë & co"));
    EXPECT_EQ(read.requirements[3].title, "a\u00A0b\n\"c\" \\ \x1B");
    EXPECT_EQ(read.teams[0].staff.front().capacity, 10);
    EXPECT_EQ(read.dependencies.size(), 2U);
  }
}

TEST(ReadScenario, AnchorsAndMergeKeys) {
  const Scenario scenario = parse_scenario(R"(
x-small: &small {revenue: 5, effort: 2}
x-urgent: &urgent {revenue: 50, fixed: in}
teams: [{id: dev, capacity: 9}]
requirements:
  - {<<: *small, id: a}
  - {effort: 3, <<: [*urgent, *small], id: b}
)");
  EXPECT_EQ(scenario.requirements[0].revenue, 5);
  EXPECT_EQ(scenario.requirements[1].revenue, 50);
  EXPECT_EQ(total_days(scenario.requirements[1].effort), 3);
  EXPECT_EQ(scenario.requirements[1].fixed, Fixed::in);
}

TEST(ReadScenario, AFileAsPeopleSaveItReadsTheSame) {
  const std::string clean =
      "teams:\n- {id: dev, capacity: 9}\nrequirements:\n- id: a\n  effort: 2\n";
  std::string windows = "\xEF\xBB\xBF";
  std::string old_mac;
  std::string utf16 = "\xFF\xFE";
  for (const char letter : clean) {
    windows += letter == '\n' ? " \r\n" : std::string(1, letter);
    old_mac += letter == '\n' ? '\r' : letter;
    utf16 += {letter, '\0'};
  }
  for (const std::string& saved :
       {windows, old_mac, utf16, utf16.substr(2), "---\n" + clean + "...\n"}) {
    EXPECT_EQ(scenario_yaml(parse_scenario(saved)), scenario_yaml(parse_scenario(clean)));
  }
}

TEST(ReadScenario, LayersMergeByIdAndSettingsGoOnTop) {
  const Workspace work;
  work.write("base/base.yaml", R"(
period: {days: 10}
teams: [{id: api, people: 1}, {id: web.ui, people: 1}]
requirements:
  - {id: a, revenue: 1, effort: {api: 1, web.ui: 2}, requires: [b.2], fixed: in}
  - {id: b.2, revenue: 2}
  - {id: gone}
transfers: {efficiency: 0.5, pairs: [{from: api, to: web.ui, efficiency: 1}]}
hiring: {offers: [{team: api, cost_per_day: 1, max_days: 2}]}
deadline: {max_extra_days: 1, cost_per_day: 1}
)");
  const auto top = work.write("what-if/top.yaml", R"(
extends: ../base/base.yaml
requirements:
  - {id: a, effort: {api: 7}, fixed: null}
  - {id: c, revenue: 3}
deadline: null
)");
  const Scenario scenario = load_scenario(
      top, {"teams.web.ui.people=4", "requirements.b.2.effort.web.ui=5", "requirements.gone=null",
            "requirements.d={revenue: 4}", "hiring.offers.api.max_days=9", "name=Spring: part #2",
            "transfers.pairs.api.web.ui.efficiency=0.9", "solver.gap=0.01"});
  EXPECT_EQ(scenario_yaml(scenario), R"(version: 1
name: "Spring: part #2"
period: {days: 10}
teams:
  - {id: api, people: 1}
  - {id: web.ui, people: 4}
requirements:
  - {id: a, revenue: 1, effort: {api: 7, web.ui: 2}, requires: [b.2]}
  - {id: b.2, revenue: 2, effort: {web.ui: 5}}
  - {id: c, revenue: 3}
  - {id: d, revenue: 4}
transfers:
  efficiency: 0.5
  unit: 1
  pairs:
    - {from: api, to: web.ui, efficiency: 0.9}
hiring:
  offers:
    - {team: api, cost_per_day: 1, max_days: 9, efficiency: 1}
formulation: transfers
solver: {name: glpk, time_limit: 60, gap: 0.01}
)");
}

TEST(ReadScenario, LayersAndSettingsReachTheRowsOfATable) {
  const Workspace work;
  work.write("backlog.csv", "id,revenue,dev\na,1,2\nb,3,4\n");
  work.write("base.yaml", "teams: [{id: dev, capacity: 9}]\nrequirements: {file: backlog.csv}\n");
  const auto top =
      work.write("top.yaml", "extends: base.yaml\nrequirements: [{id: a, revenue: 7}, {id: c}]\n");
  EXPECT_THAT(
      scenario_yaml(load_scenario(top, {"requirements.b.fixed=in", "requirements.a.effort.dev=5"})),
      ::testing::HasSubstr("  - {id: a, revenue: 7, effort: {dev: 5}}\n"
                           "  - {id: b, revenue: 3, effort: {dev: 4}, fixed: in}\n"
                           "  - {id: c, revenue: 0}\n"));
  EXPECT_THROW(load_scenario(top, {"requirements.typo.fixed=in"}), InputError);
}

TEST(ReadScenario, TheResolvedScenarioHasTheSameOptimumAndFingerprint) {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    const Scenario first = parse_scenario(random_scenario_yaml(seed, {.max_requirements = 5}));
    const Scenario second = parse_scenario(scenario_yaml(first));
    EXPECT_EQ(scenario_fingerprint(first), scenario_fingerprint(second)) << seed;
    EXPECT_EQ(brute_force_optimum(first, first.default_variant()),
              brute_force_optimum(second, second.default_variant()))
        << seed;
  }
}

}  // namespace
}  // namespace relplan::testing
