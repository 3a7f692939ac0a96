#include "runners/report/html/pages.hpp"

#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "generator/text/text.hpp"
#include "runners/report/html/sections.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

/// The text at a path of keys and places in lists, such as "bars/0/use".
std::string text_at(TemplateData data, std::string_view path) {
  for (const std::string& step : split(path, '/')) {
    data = data.size() > 0 ? data.item(std::stoul(step)) : TemplateData(*data.field(step));
  }
  return spelled(data.text());
}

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
  Plan plan = Plan::empty(scenario);
  plan.selected = testing::selection_of({true, false});
  plan.releases[0].add({DecisionKind::transfer, 4, 1, 0});
  plan.releases[0].add({DecisionKind::hire, 2, 0});
  plan.releases[0].add({DecisionKind::extra_days, 1});
  const Result result = result_of(scenario, plan);
  const TemplateData decision = reporting::decision_section({scenario, result});
  EXPECT_EQ(text_at(decision, "headline"), "Build 1 of the 2 requirements.");
  EXPECT_EQ(text_at(decision, "plan/objective"), "93.5");
  EXPECT_EQ(text_at(decision, "plan/account"),
            "100 revenue −\u00A06\u00A0for hiring −\u00A00.5\u00A0for extra days");
  ASSERT_EQ(decision.field("plan")->field("steps")->size(), 3);
  EXPECT_EQ(text_at(decision, "plan/steps/0"), "Move 4 person-days from web to api.");
  EXPECT_EQ(text_at(decision, "plan/steps/1"), "Hire 2 days for api.");
  EXPECT_EQ(text_at(decision, "plan/steps/2"), "Release 1 working day later.");
  const TemplateData teams = reporting::teams_section({scenario, result});
  EXPECT_EQ(text_at(teams, "bars/0/account"), "11 own + 2 borrowed + 2 hired");
  EXPECT_EQ(text_at(teams, "bars/0/own_width"), "73.3%");  // 11 of 15
  EXPECT_EQ(text_at(teams, "bars/0/helped_width"), "26.7%");
  EXPECT_EQ(text_at(teams, "bars/1/use"), "0%");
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
  Plan plan = Plan::empty(scenario);
  plan.selected = testing::selection_of({true, true, true, false, false, false});
  const Result result = result_of(scenario, plan);
  const TemplateData lists = *reporting::dependencies_section({scenario, result}).field("lists");
  std::vector<std::string> lines;
  for (std::size_t side = 0; side < lists.size(); ++side) {
    const TemplateData items = *lists.item(side).field("items");
    for (std::size_t k = 0; k < items.size(); ++k) {
      const TemplateData item = items.item(k);
      lines.push_back(text_at(lists.item(side), "side") + ": " + text_at(item, "subject") + " " +
                      text_at(item, "reasons/0/relation") + " " + text_at(item, "reasons/0/cause"));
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
        {scenario, result, {{result}, {{{Heading{"Why"}}}, {{Heading{"More"}}}}}}, Templates());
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
    return report_page({scenario, result_of(scenario, Plan::empty(scenario))}, Templates()).size();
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
