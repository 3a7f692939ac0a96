#include "runners/report/html/pages.hpp"

#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "runners/report/html/sections.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

Result result_of(const Scenario& scenario, const Plan& plan) {
  Result result;
  result.status = Status::feasible;
  result.variant = scenario.default_variant();
  result.plan = plan;
  result.assessment = check_plan(scenario, result.variant, plan);
  EXPECT_TRUE(result.assessment.valid());
  return result;
}

TEST(ReportPage, TheDecisionSaysWhatItTakesAndHowTheValueAddsUp) {
  const Scenario scenario = parse_scenario(R"(
period: {days: 10}
teams: [{id: api, people: 1}, {id: web, people: 1}]
requirements: [{id: a, revenue: 100, effort: {api: 15}}, {id: b, revenue: 1, effort: {web: 50}}]
transfers: {efficiency: 0.5}
hiring: {offers: [{team: api, cost_per_day: 3, max_days: 5}]}
deadline: {max_extra_days: 1, cost_per_day: 0.5})");
  const Result result =
      result_of(scenario, {testing::selection_of({true, false}), {{{{1, 0, 4}}, {2, 0}, 1}}});
  const Json decision = html::decision_section(scenario, result);
  EXPECT_EQ(decision["headline"], "Build 1 of the 2 requirements.");
  EXPECT_EQ(decision["plan"]["objective"], "93.5");
  EXPECT_EQ(decision["plan"]["account"],
            "100 revenue −\u00A06\u00A0for hiring −\u00A00.5\u00A0for extra days");
  EXPECT_THAT(decision["plan"]["steps"].get<std::vector<std::string>>(),
              ElementsAre("Move 4 person-days from web to api.", "Hire 2 days for api.",
                          "Release 1 working day later."));
  const Json bars = html::teams_section(scenario, result)["bars"];
  EXPECT_EQ(bars[0]["account"], "11 own + 2 borrowed + 2 hired");
  EXPECT_EQ(bars[0]["own_width"], "73.3%");  // 11 of 15
  EXPECT_EQ(bars[0]["helped_width"], "26.7%");
  EXPECT_EQ(bars[1]["use"], "0%");
}

TEST(ReportPage, OnlyDependenciesThatHoldADecisionAreShown) {
  const Scenario scenario = parse_scenario(R"(
teams: [{id: all, capacity: 1}]
requirements:
  - {id: a, revenue: 9, requires: [base], excludes: [rival, banned], together: [twin]}
  - {id: base}
  - {id: twin, revenue: 2}
  - {id: rival, revenue: 3, requires: [base], excludes: [blocked]}
  - {id: blocked, revenue: 7, requires: [banned]}
  - {id: banned, revenue: 8, fixed: out})");
  const Result result = result_of(
      scenario, {testing::selection_of({true, true, true, false, false, false}), {{{}, {0}, 0}}});
  const Json section = html::dependencies_section(scenario, result);
  std::vector<std::string> lines;
  for (const Json& list : section["lists"]) {
    for (const Json& item : list["items"]) {
      lines.push_back(list["side"].get<std::string>() + ": " + item["subject"].get<std::string>() +
                      " " + item["reasons"][0]["relation"].get<std::string>() + " " +
                      item["reasons"][0]["cause"].get<std::string>());
    }
  }
  EXPECT_THAT(lines, ElementsAre("in: base is required by a", "in: twin goes together with a",
                                 "out: blocked requires banned", "out: rival cannot go with a"));
}

TEST(ReportPage, WithNoPlanTheReasonFollowsTheDecision) {
  const Scenario scenario = load_scenario(testing::source_path("tests/cases/small.yaml"));
  for (const Status status : {Status::infeasible, Status::no_solution, Status::error}) {
    Result result;
    result.status = status;
    const std::string page = report_page(
        scenario, result, {{result}, {{{Heading{"Why"}}}, {{Heading{"More"}}}}}, Templates());
    EXPECT_LT(page.find("<h2>Why</h2>"), page.find("<h2>Requirements</h2>"));
    EXPECT_GT(page.find("<h2>More</h2>"), page.find("<h2>Requirements</h2>"));
    EXPECT_THAT(page, Not(HasSubstr("id=\"objective\"")));
  }
}

TEST(ReportPage, SizeIsLinearInTheRequirements) {
  const auto size = [](int count) {
    std::string yaml = "teams: [{id: all, capacity: 1}]\nrequirements:\n  - {id: r0}\n";
    for (int n = 1; n < count; ++n) {
      yaml += "  - {id: r" + std::to_string(n) + ", revenue: 1, effort: 2, requires: [r0]}\n";
    }
    const Scenario scenario = parse_scenario(yaml);
    return report_page(scenario, result_of(scenario, Plan::empty(scenario)), {}, Templates())
        .size();
  };
  EXPECT_LT(size(1000), 2 * size(500));
}

TEST(DocumentPage, HasOneTitleLinksAndTheUsersStyle) {
  const testing::Workspace workspace;
  workspace.write("html/page.css", "body { color: red }");
  const LinkedTable index{{{{"Cell"}}, {{"1"}}}, {"cell 1/report.html"}};
  const std::string page = document_page("A & B", {{Heading{"A & B", 1}, Paragraph{"Text"}}},
                                         Templates(workspace.path()), &index);
  EXPECT_EQ(page.find("<h1>A &amp; B</h1>"), page.rfind("<h1>"));
  EXPECT_THAT(page, HasSubstr("<a href=\"cell%201/report.html\">1</a>"));
  EXPECT_THAT(page, HasSubstr("body { color: red }"));
}

}  // namespace
}  // namespace relplan
