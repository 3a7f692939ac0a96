#include "runners/report/text/report.hpp"

#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "generator/text/text.hpp"
#include "runners/report/html/pages.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/text/groups.hpp"
#include "runners/report/text/parts.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::reporting {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

// 2027-01-04 and 2027-01-18 are Mondays, so each release has ten working days.
constexpr const char* two_releases = R"(
currency: EUR
releases:
  - {id: Q1, start: 2027-01-04, end: 2027-01-15, weight: 1}
  - {id: Q2, start: 2027-01-18, end: 2027-01-29, weight: 0.5}
carry_over: true
teams: [{id: api, people: 1}, {id: web, people: 1}]
transfers: {efficiency: 0.5}
hiring: {offers: [{team: api, cost_per_day: 3, max_days: 5}]}
deadline: {max_extra_days: 2, cost_per_day: 1}
value: {sum: {sales: 10}}
requirements:
  - {id: base, effort: {api: 12}, attributes: {theme: Debt, sales: 1}}
  - {id: sso, title: Sign-on, revenue: {Q1: 90, Q2: 40}, effort: {web: 14}, by: Q2,
     attributes: {theme: Growth}}
  - {id: bi, effort: {api: 14}, after: [base], requires_any: [lite, full],
     attributes: {theme: Growth, sales: 5}}
  - {id: lite, attributes: {sales: 0}}
  - {id: full, effort: {web: 99}, attributes: {sales: 2}}
rules:
  - {id: debt, title: Debt, where: {theme: Debt}, measure: effort, at_least: 40%, penalty: 2}
  - {id: few, at_most: 3, each_release: true}
)";

class ReportWords : public ::testing::Test {
 protected:
  /// Earns 10 in Q1, and 90 less 6 for hires and 2 for days in Q2; `debt` lacks 16 - 12 days.
  void SetUp() override {
    Plan plan = Plan::empty(scenario_);
    for (const auto& [j, t] : {std::pair(0, 0), {1, 1}, {2, 1}, {3, 0}}) {
      plan.selected.set(j, t);
    }
    plan.releases[0].add({DecisionKind::transfer, 4, 1, 0});
    plan.releases[1].add({DecisionKind::hire, 2, 0});
    plan.releases[1].add({DecisionKind::extra_days, 2});
    result_.status = Status::optimal;
    result_.variant = scenario_.default_variant();
    result_.assessment = check_plan(scenario_, result_.variant, plan);
    result_.plan = plan;
    ASSERT_TRUE(result_.assessment.valid());
  }

  std::string text_of(Document (*part)(const Reported&), std::size_t max_rows = 0) const {
    return render_text(part({scenario_, result_, max_rows}));
  }

  Scenario scenario_ = parse_scenario(two_releases);
  Result result_;
};

TEST_F(ReportWords, ARoadmapHasAColumnForEachReleaseAndItsValueOverTime) {
  EXPECT_EQ(text_of(roadmap_part), R"(Roadmap
-------
  theme     Q1    Q2
  Debt      base
  Growth          ! Sign-on
                  bi
  No theme  lite

! marks what was promised.
)");
  EXPECT_EQ(text_of(releases_part), R"(Value over time (EUR)
---------------------
  Release  Date        Ships  Revenue  Costs  Weight  Counts as  So far
  Q1       2027-01-15      2       10              1         10      10
  Q2       2027-02-02      2       90     -8     0.5         41      51

A release's weight says how much its revenue and costs count in the roadmap's value: 100 earned in
Q2 counts as 50. Penalties and changes, which have no weight, take 8 EUR off the last figure.
)");
}

TEST_F(ReportWords, LoadsAndArrangementsAreByRelease) {
  EXPECT_THAT(text_of(teams_part), HasSubstr(R"(
  Release  Team  Own days  Carried  Lent  Borrowed  Hired  Available  Work  Spare   Load
  Q1       api         10                        2                12    12      0   100%
  Q1       web         10             -4                           6     0      6     0%
  Q2       api         12                               2         14    14      0   100%
  Q2       web         12        6                                18    14      4  77.8%
)"));
  EXPECT_THAT(text_of(teams_part, 3), HasSubstr("  web     0%  77.8%\n"));
  EXPECT_THAT(
      std::get<Bullets>(for_people(decisions_part({scenario_, result_})).blocks.back()).items,
      ElementsAre("Q1: web lends 4 days to api, which count for 2 there.",
                  "Q2: api hires 2 days, at a cost of 6 EUR.",
                  "Q2: The release moves back by 2 working days, from 2027-01-29 to 2027-02-02, "
                  "at a cost of 2 EUR."));
}

TEST_F(ReportWords, NotesKnowPromisesOrderAndOptionsAndRevenueIsThatOfTheRelease) {
  EXPECT_THAT(text_of(requirements_part), HasSubstr(R"(
  Q1       base                      10    12  needed before bi
  Q1       lite                       0     0  the option for bi
  Q2       bi                        50    14  only after base
  Q2       sso   Sign-on             40    14  promised by Q2
)"));
}

TEST_F(ReportWords, RulesThemesAndCriteriaGiveTheirFigures) {
  const auto rows = [&](Document (*part)(const Reported&)) {
    return std::get<Table>(for_people(part({scenario_, result_})).blocks.at(1)).rows;
  };
  const auto rules = rows(rules_part);
  ASSERT_EQ(rules.size(), 3);
  EXPECT_THAT(rules[0],
              ElementsAre("debt", "Debt", "30% (12 of 40)", "at least 40%", "missed", "8"));
  EXPECT_THAT(rules[2], ElementsAre("few", ::testing::_, "2", "at most 3 in Q2", "kept", ""));
  EXPECT_THAT(text_of(rules_part),
              HasSubstr("debt (Debt) is missed by 4 days. At 2 EUR a day, that costs 8 EUR."));
  EXPECT_THAT(rows(themes_part),
              ElementsAre(ElementsAre("Debt", "1 of 1", "12", "30%", "10", "10%"),
                          ElementsAre("Growth", "2 of 2", "28", "70%", "90", "90%"),
                          ElementsAre("No theme", "1 of 2", "0", "0%", "0", "0%")));
  EXPECT_THAT(rows(criteria_part), ElementsAre(ElementsAre("sales", "10", "6", "8", "75%")));
}

TEST_F(ReportWords, WhatIsNotProvedCarriesItsBound) {
  Result open = result_;
  open.status = Status::feasible;
  open.message = "time ran out";
  open.bound = 50;
  EXPECT_EQ(spelled(verdict(scenario_, open)),
            "This roadmap has a value of 43 EUR. It is valid, but not proved optimal: time ran "
            "out. No roadmap has a value above 50 EUR, so this one falls short of the best by at "
            "most 7 EUR (14%).");
  const Document compared = for_people(side_by_side_document(scenario_, {result_, open}));
  EXPECT_THAT(
      std::get<Table>(compared.blocks.at(1)).rows,
      ElementsAre(ElementsAre("transfers", "optimal", "43", "", "4 of 5", "4", "2", "2"),
                  ElementsAre("transfers", "feasible", "43", "50", "4 of 5", "4", "2", "2")));
  EXPECT_THAT(render_text(compared), HasSubstr("transfers moves back Q2 to 2027-02-02."));
  EXPECT_THAT(report_page({scenario_, result_, {.side_by_side = {open}}}, Templates()),
              HasSubstr("The best is at most 50 EUR."));
}

TEST_F(ReportWords, TheCsvGainsTheReleaseAndAttributesAndNoCurrency) {
  EXPECT_EQ(plan_csv({scenario_, result_}),
            "id,title,selected,revenue,total_effort,api,web,release,theme,sales,reason,done\n"
            "base,,yes,10,12,12,,Q1,Debt,1,\"needed before bi; fits, and earns revenue\",no\n"
            "sso,Sign-on,yes,40,14,,14,Q2,Growth,,promised by Q2,no\n"
            "bi,,yes,50,14,14,,Q2,Growth,5,\"only after base; fits, and earns revenue\",no\n"
            "lite,,yes,0,0,,,Q1,,0,the option for bi,no\n"
            "full,,no,20,99,,99,,,2,\"no release has room: it takes 99 days of web, which has 6 to "
            "spare in Q1\",no\n");
}

TEST(ReportDates, TheVerdictGivesTheDateAndWhereExtraDaysMoveIt) {
  const Scenario scenario = parse_scenario(R"(
period: {start: 2027-03-22, end: 2027-03-25, holidays: [2027-03-26, 2027-03-29]}
teams: [{id: t, people: 1}]
deadline: {max_extra_days: 3, cost_per_day: 1}
requirements: [{id: a, revenue: 9, effort: 5}])");
  EXPECT_EQ(
      spelled(verdict(scenario, testing::solve_with_glpk(scenario, scenario.default_variant()))),
      "This plan has a value of 8, and is proved optimal. The release date is 2027-03-30, 1 "
      "working day after 2027-03-25.");
}

TEST(ReportGroups, OnlyTextWithFewValuesGroupsAndThemeLeads) {
  const Scenario scenario = parse_scenario(R"(
teams: [{id: t, capacity: 1}]
requirements:
  - {id: a, attributes: {link: x, size: 1, same: s, area: [n, s], Theme: one, title: p}}
  - {id: b, attributes: {link: y, size: 1, same: s, area: n, Theme: two}})");
  const std::vector<Grouping> groupings = attribute_groupings(scenario);
  ASSERT_EQ(groupings.size(), 2);
  EXPECT_EQ(groupings[0].name, "Theme");
  EXPECT_THAT(groupings[1].groups_of, ElementsAre(ElementsAre(0, 1), ElementsAre(0)));
  EXPECT_THAT(plan_csv({scenario, Result()}),
              ::testing::EndsWith(",attributes.title,reason,done\n"));
}

TEST(ReportBoard, TwelveFullReleasesFitEightyColumnsAndKeepTheirPromises) {
  std::string yaml = "teams: [{id: t, capacity: 1}]\nreleases:\n";
  for (int t = 0; t < 12; ++t) {
    yaml += "  - {id: R" + std::to_string(t) + ", weight: 1}\n";
  }
  yaml += "requirements:\n  - {id: vow, by: R11}\n";
  for (int j = 1; j < 300; ++j) {
    yaml += "  - {id: a rather long name of number " + std::to_string(j) +
            ", revenue: 1, attributes: {theme: A rather long theme " + std::to_string(j % 5) +
            "}}\n";
  }
  const Scenario scenario = parse_scenario(yaml);
  Result result;
  result.plan = Plan::empty(scenario);
  for (std::size_t j = 0; j < 300; ++j) {
    result.plan->selected.set(j, j % 12);
  }
  const std::string text = render_text(roadmap_part({scenario, result, 25}), 80);
  for (const std::string& line : split(text, '\n')) {
    EXPECT_LE(display_width(line), 78) << line;
  }
  EXPECT_THAT(text, ::testing::AllOf(HasSubstr("! vow"), HasSubstr("R11"), HasSubstr("(2 more)")));
  EXPECT_THAT(render_text(roadmap_part({scenario, result})), Not(HasSubstr("more)")));
}

}  // namespace
}  // namespace relplan::reporting
