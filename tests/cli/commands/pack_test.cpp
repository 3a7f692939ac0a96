#include <gmock/gmock.h>

#include "generator/input/tables/sheet/workbook.hpp"
#include "tests/cli/answers.hpp"
#include "tests/cli/folder_contents.hpp"
#include "tests/support/hard_scenario.hpp"

namespace relplan::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class PackCommand : public ::testing::Test {
 protected:
  // With 10 days left, A-1 and A-3 are best; A-2 would displace A-1.
  PackCommand() {
    work.write("s.yaml", R"(currency: EUR
teams: [{id: t, capacity: 10}]
requirements:
  - {id: A-0, title: Shipped, revenue: 1000, effort: 9}
  - {id: A-1, title: Sign-on, revenue: 90000.5, effort: 6}
  - {id: A-2, title: Chat, revenue: 70000, effort: 5}
  - {id: A-3, title: Export, revenue: 30000, effort: 4}
progress: {done: [A-0]}
baseline: {selected: [A-0, A-2, A-3], change_cost: 0}
uncertainty: {effort: 0.2})");
  }

  std::string sheet(const std::string& name) const {
    const std::string bytes = work.read("p/plan.xlsx");
    const auto cells = tables::open_workbook(bytes, source_named("plan.xlsx", ""), name);
    std::string text;
    for (tables::Row row; cells->next(row); text += '\n') {
      for (const tables::Cell cell : row.cells) {
        text.append(cell.text).append("|");
      }
    }
    return text;
  }

  Answers work;
};

TEST_F(PackCommand, GivesOnePageAndOneWorkbookWithAllOfIt) {
  const std::string text = work.text({"pack", "s.yaml", "-o", "p"});
  EXPECT_THAT(text, HasSubstr("Input: s.yaml. Replan: 1 done, 1 dropped and 1 added."));
  EXPECT_THAT(text, HasSubstr("This plan has a value of 121,000.50 EUR, and is proved optimal."));
  EXPECT_THAT(text, HasSubstr("would cost at most 20,100 EUR (16.5%)."));
  EXPECT_THAT(text, HasSubstr("The next best plan gives up 20,000.50 EUR (16.5%)."));

  const Json json = Json::parse(work.read("p/pack.json"));
  EXPECT_EQ(json["changes"],
            Json::parse(R"({"done": ["A-0"], "enters": ["A-1"], "leaves": ["A-2"]})"));
  EXPECT_EQ(json["explain"]["requirements"][2]["flip_cost"], 20000.5);
  EXPECT_EQ(json["alternatives"]["plans"][0]["selected"], json["selected"]);
  // The work is just the capacity, and as likely to be less as more.
  EXPECT_NEAR(json["risk"]["fit_probability"].get<double>(), 0.5, 0.02);

  const std::string reason =
      "no room: it takes 5 days of t, which has none to spare; forcing it in costs ";
  EXPECT_THAT(work.read("p/plan.csv"), HasSubstr("A-0,Shipped,yes,1000,0,,done,yes\n"));
  EXPECT_THAT(work.read("p/plan.csv"), HasSubstr(reason + "20000.5 EUR\",no\n"));
  EXPECT_THAT(sheet("Plan"), HasSubstr(reason + "20,000.50 EUR|no|20000.5|-A-1 (Sign-on)|"));
  EXPECT_THAT(sheet("Changes"), HasSubstr("dropped|A-2|Chat|70000|"));
  EXPECT_THAT(sheet("The best plans"), HasSubstr("2|101000|20000.5|+A-2 (Chat); -A-1 (Sign-on)|"));
  EXPECT_THAT(sheet("Risk"), HasSubstr("The chance that this plan fits is "));
  for (const auto& [name, content] : contents_of(work.path("p"))) {
    if (name != "report-sections.json" && name != "plan.xlsx") {
      EXPECT_THAT(content, Not(HasSubstr("\xEF\xB7"))) << name;
    }
  }

  work.text({"solve", "s.yaml", "-o", "p"});
  EXPECT_THAT(work.read("p/plan.csv"), HasSubstr(reason));
  work.text({"solve", "s.yaml", "-o", "p", "--set", "uncertainty.effort=0.1"});
  EXPECT_THAT(work.read("p/plan.csv"), Not(HasSubstr(reason)));
  EXPECT_FALSE(std::filesystem::exists(work.path("p/pack.json")));
}

TEST_F(PackCommand, PrintsTheChanceOfFittingOnce) {
  // Two days of work fit in nine in every draw.
  work.write("s.yaml",
             "teams: [{id: t, capacity: 9}]\nrequirements: [{id: a, revenue: 1, effort: 2}]\n");
  const std::string text =
      work.text({"pack", "s.yaml", "-o", "p", "--set", "uncertainty.effort=0.2"});
  EXPECT_THAT(text, HasSubstr("its chance of fitting is 100%."));
  EXPECT_EQ(text.find("chance"), text.rfind("chance"));
  EXPECT_THAT(work.read("p/report.html"), HasSubstr("The chance that this plan fits is 100%."));
  EXPECT_THAT(work.text({"pack", "s.yaml", "-o", "q"}), HasSubstr("The risk is not worked out."));
}

TEST_F(PackCommand, HasAMinuteForARoadmapUnlessALimitIsGiven) {
  work.write("s.yaml",
             "releases: [{id: A, weight: 1}, {id: B, weight: 0.5}]\nteams: [{id: t, capacity: 9}]\n"
             "requirements: [{id: a, revenue: 1, effort: 2}]\n");
  const auto limit_of = [&](const std::vector<std::string>& words) {
    return work.json(words).at("solver").at("time_limit");
  };
  EXPECT_EQ(limit_of({"solve", "s.yaml"}), 10);
  EXPECT_EQ(limit_of({"pack", "s.yaml", "-o", "p"}), 60);
  EXPECT_EQ(work.relplan({"verify", "s.yaml", "p"}).exit_code, 0);
  EXPECT_EQ(limit_of({"pack", "s.yaml", "-o", "p", "--time-limit", "10"}), 10);
  EXPECT_EQ(limit_of({"pack", "s.yaml", "-o", "p", "--set", "solver.time_limit=10"}), 10);
}

TEST_F(PackCommand, SaysWhatTheScenarioDoesNotLetItWorkOut) {
  work.write("s.yaml",
             "teams: [{id: t, capacity: 1}]\nrequirements: [{id: a, revenue: 1, effort: 2}]");
  const Json json = work.json({"pack", "s.yaml", "-o", "p"});
  EXPECT_TRUE(json.at("risk").is_null() && json.at("changes").is_null());
  EXPECT_THAT(work.read("p/report.html"), HasSubstr("The risk is not worked out."));
  EXPECT_THAT(work.read("p/report.html"), HasSubstr("There is no other plan."));

  const ProgramRun refused =
      work.relplan({"pack", "s.yaml", "-o", "q", "--set", "requirements.a.fixed=in", "--json"});
  EXPECT_EQ(refused.exit_code, 3);
  EXPECT_EQ(Json::parse(refused.out).at("conflict").size(), 2);
  EXPECT_THAT(work.read("q/report.html"), HasSubstr("Why there is no plan"));
  EXPECT_EQ(work.relplan({"pack", "s.yaml"}).exit_code, 2);
}

TEST_F(PackCommand, AnInterruptedOneHoldsThePlanSoFarAndSaysSo) {
  work.write("h.yaml", hard_scenario_yaml() + "uncertainty: {effort: 0.2}\n");
  const ProgramRun run = run_as_user(
      work,
      "relplan pack h.yaml -o p --time-limit 600 --json & "
      "until grep -rqs 'best -[1-9]' p || ! kill -0 $!; do sleep 0.02; done; kill $!; wait $!");
  EXPECT_EQ(run.exit_code, 130) << run.err;
  const Json json = Json::parse(run.out);
  EXPECT_EQ(json["interrupted"], true);
  EXPECT_EQ(json["status"], "feasible");
  EXPECT_TRUE(json.at("risk").is_null());
  EXPECT_THAT(work.read("p/report.html"), HasSubstr("The analysis was interrupted."));
}

}  // namespace
}  // namespace relplan::testing
