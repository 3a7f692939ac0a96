// The risk, evaluate and diff commands, on a scenario small enough to work out on paper.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class RiskEvaluateDiff : public ::testing::Test {
 protected:
  // The optimum is a and b, worth 100, and fills the team. Either alone survives any overrun.
  RiskEvaluateDiff() {
    work.write("s.yaml",
               "period: {days: 20}\n"
               "teams: [{id: api, people: 1}]\n"
               "requirements:\n"
               "  - {id: a, title: '<b>A</b>', revenue: 60, effort: 10}\n"
               "  - {id: b, revenue: 40, effort: 10}\n"
               "  - {id: c, revenue: 13, effort: 2, excludes: [b]}\n"
               "uncertainty: {effort: 0.3}\n");
  }

  Json json_of(std::vector<std::string> words, int exit_code = 0) const {
    words.emplace_back("--json");
    const ProgramRun run = work.relplan(words);
    EXPECT_EQ(run.exit_code, exit_code) << run.err;
    return Json::parse(run.out);
  }

  std::string refusal(const std::vector<std::string>& words, int exit_code = 2) const {
    const ProgramRun run = work.relplan(words);
    EXPECT_EQ(run.exit_code, exit_code);
    EXPECT_EQ(run.out, "");
    return run.err;
  }

  Workspace work;
};

TEST_F(RiskEvaluateDiff, RiskShowsThePriceOfSafetyAndSavesIt) {
  const Json risk = json_of({"risk", "s.yaml", "--price-of-safety", "-o", "out"});
  EXPECT_NEAR(risk["fit_probability"].get<double>(), 0.5, 0.02);
  EXPECT_EQ(risk["objective"], 100);
  const Json& levels = risk["price_of_safety"];
  ASSERT_EQ(levels.size(), 2);  // No larger budget can change the second plan.
  EXPECT_EQ(levels[0]["fit_probability"], risk["fit_probability"]);
  EXPECT_EQ(levels[1]["selected"], Json::array({"a", "c"}));
  EXPECT_EQ(levels[1]["price"], 27);
  EXPECT_EQ(levels[1]["fit_probability"], 1);

  EXPECT_EQ(Json::parse(work.read("out/risk.json")), risk);
  EXPECT_EQ(Json::parse(work.read("out/result.json"))["objective"], 100);
  EXPECT_THAT(work.read("out/price-of-safety.svg"), ::testing::HasSubstr("budget 1"));
  const std::string page = work.read("out/report.html");
  EXPECT_THAT(page, ::testing::HasSubstr("The price of safety"));
  EXPECT_THAT(page, ::testing::Not(::testing::HasSubstr("<b>A")));
}

TEST_F(RiskEvaluateDiff, RiskIsTheSameAtAnyJobsAndFromTheResolvedScenario) {
  Json solved = json_of({"risk", "s.yaml", "--seed", "5", "-j", "1", "-o", "out"});
  const std::string result = work.read("out/result.json");
  solved["status"] = "given";
  solved["bound"] = nullptr;
  EXPECT_EQ(
      json_of({"risk", "out/scenario.resolved.yaml", "out", "--seed", "5", "-j", "4", "-o", "out"}),
      solved);
  EXPECT_EQ(work.read("out/result.json"), result);
  EXPECT_THAT(work.read("out/risk.html"), ::testing::HasSubstr("Its work fits with a chance of"));
}

TEST_F(RiskEvaluateDiff, RiskSimulatesAnOverloadedPlanButNotABrokenOne) {
  work.write("full.json", R"({"selected": ["a", "b"]})");
  EXPECT_NEAR(json_of({"risk", "s.yaml", "full.json", "--set", "period.days=17"})["fit_probability"]
                  .get<double>(),
              1.0 / 24, 0.008);
  work.write("broken.json", R"({"selected": ["b", "c"]})");
  EXPECT_THAT(refusal({"risk", "s.yaml", "broken.json"}, 3),
              ::testing::EndsWith("\nrelplan: the plan breaks the scenario; 'relplan evaluate' "
                                  "shows how to mend it\n"));
}

TEST_F(RiskEvaluateDiff, WithNoPlanEachSaysSoAndExits3) {
  work.write("stuck.yaml", "extends: s.yaml\nrequirements: [{id: a, fixed: in, effort: 99}]\n");
  EXPECT_EQ(json_of({"risk", "stuck.yaml"}, 3)["fit_probability"], nullptr);
  EXPECT_EQ(json_of({"evaluate", "stuck.yaml", "--ids", "a"}, 3)["plan"]["days_to_fit"], 79);
  EXPECT_EQ(json_of({"diff", "s.yaml", "stuck.yaml"}, 3)["comparable"], false);
}

TEST_F(RiskEvaluateDiff, EvaluateFindsTheCheapestResourcesAndTheBestChange) {
  work.write("more.yaml",
             "extends: s.yaml\nperiod: {days: 15}\n"
             "hiring: {offers: [{team: api, cost_per_day: 5, max_days: 2}]}\n"
             "deadline: {max_extra_days: 9, cost_per_day: 8}\n");
  const ProgramRun run =
      work.relplan({"evaluate", "more.yaml", "--ids", "a,b", "--changes", "2", "-o", "out"});
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_EQ(run.out, R"(Input: more.yaml and s.yaml.

Your plan
---------
Your plan fits, and gives 7 (9.6%) less than the optimum.

Your plan of 2 requirements fits, at the least cost, if:

  - api hires 2 days, for 10
  - the release takes 3 extra days, for 24

Its value is 66.

  Plan                      Value  Below the best  Requirements  Changes
  Yours                        66               7             2        0
  Best within 2 changes        73               0             2        2
  Greedy, by value per day     73               0             2        2
  Optimum                      73               0             2        2

Dates, hires and transfers, against yours:

  - Best within 2 changes: 3 fewer extra days, api hires 2 fewer days
  - Greedy, by value per day: 3 fewer extra days, api hires 2 fewer days
  - Optimum: 3 fewer extra days, api hires 2 fewer days

The best improvement within 2 changes
  Change  Requirement  Title  Revenue  Effort
  add     c                        13       2
  drop    b                        40      10

The plan then has a value of 73.
)");
  EXPECT_EQ(json_of({"check", "more.yaml", "out/your-plan.json"})["objective"], 66);
  EXPECT_THAT(work.read("out/report.html"), ::testing::HasSubstr("Greedy, by value per day"));
  for (const std::string table : {"out/plan.csv", "out/plan.xlsx"}) {
    EXPECT_EQ(json_of({"evaluate", "more.yaml", table})["plan"]["below_optimum"], 0);
  }
}

TEST_F(RiskEvaluateDiff, EvaluateTellsABrokenRuleFromAMisfitAndCountsFinishedWork) {
  const Json plan =
      json_of({"evaluate", "s.yaml", "--ids", "c", "--set", "progress.done=[b]"})["plan"];
  EXPECT_EQ(plan["selected"], Json::array({"b", "c"}));
  EXPECT_EQ(plan["fits"], true);
  EXPECT_EQ(plan["valid"], false);
  ASSERT_EQ(plan["violations"].size(), 1);
  EXPECT_EQ(plan["violations"][0]["line"], 6);
}

TEST_F(RiskEvaluateDiff, DiffComparesResultsAndScenariosAlike) {
  work.write("two.yaml",
             "extends: s.yaml\nteams: [{id: api, capacity: 11.3}, {id: web, people: 1}]\n"
             "requirements:\n  - {id: a, effort: {api: 10}}\n"
             "  - {id: b, effort: {api: 10}, fixed: out}\n  - {id: c, effort: {api: 2}}\n"
             "transfers: {efficiency: 0.7}\n");
  json_of({"solve", "s.yaml", "-o", "first"});
  Json diff = json_of({"diff", "s.yaml", "two.yaml", "-o", "second"});
  EXPECT_THAT(work.read("second/report.html"), ::testing::HasSubstr("What changes"));
  diff["before"]["file"] = "first/result.json";
  diff["after"]["file"] = "second/result.json";
  EXPECT_EQ(json_of({"diff", "first", "second", "-o", "page"}), diff);
  EXPECT_THAT(work.read("page/diff.html"), ::testing::HasSubstr("What changes"));
  EXPECT_EQ(work.relplan({"diff", "first", "second"}).out, R"(What changes
------------
1 requirement enters and 1 leaves; the value falls by 27.

  - Before: first/result.json (optimal, formulation teams)
  - After: second/result.json (optimal, formulation transfers)

The scenario has changed between the two, and each is valued under its own.

Requirements: 1 in, 1 out, 1 kept.

Requirements
  Change  Requirement
  enters  c
  leaves  b

Revenue and costs
  Figure   Before  After  Change
  Value       100     73     -27
  Revenue     100     73     -27

Loads
  Team  Person-days  Before  After  Change
  api   work             20     12      -8
  api   available        20     12      -8
  web   available         -     19       -

Days transferred
  From  To   Before  After  Change
  web   api       0      1      +1
)");
  EXPECT_EQ(json_of({"diff", "first", "s.yaml"})["same_plan"], true);
}

TEST_F(RiskEvaluateDiff, BadInputExits2) {
  EXPECT_EQ(refusal({"risk", "s.yaml", "--set", "uncertainty=null"}),
            "s.yaml:1:1: the scenario has no 'uncertainty' section to simulate; add one, or try "
            "--set uncertainty.effort=0.3 for estimates within 30%\n");
  EXPECT_EQ(refusal({"risk", "s.yaml", "--transfers", "free"}),
            "relplan: --transfers must be held or rearranged, not 'free'\n");
  EXPECT_EQ(refusal({"evaluate", "s.yaml"}),
            "relplan: give your plan either as a file or with --ids\n");
  EXPECT_EQ(refusal({"evaluate", "s.yaml", "--ids", "a,missing"}),
            "--ids:1:3: unknown requirement 'missing'\n");
  work.write("r.json", R"({"selected": ["a"]})");
  EXPECT_EQ(refusal({"diff", "r.json", "r.json", "--set", "name=x"}),
            "relplan: --set changes a scenario, but both are results\n");
  for (const auto& [json, cause] : std::vector<std::pair<std::string, std::string>>{
           {"[]", "1: this is not a result: it has no 'selected' list"},
           {R"({"selected": [], "format": 9})",
            "18: this result has format 9, but relplan 1.1.0 reads up to format 2"},
           {R"({"selected": [], "status": "fine"})",
            "28: this is not a result: its status is 'fine'"},
           {R"({"selected": "a"})", "2: 'selected' must be a JSON array"},
           {R"({"selected": [null]})", "15: 'selected' must hold ids as text"},
           {R"({"selected": [], "objective": "9"})",
            "31: 'objective' must hold a number below 1e19"},
           {R"({"selected": [], "transfers": [3]})", "32: each of 'transfers' needs 'from'"}}) {
    work.write("bad.json", json);
    EXPECT_EQ(refusal({"diff", "r.json", "bad.json"}), "bad.json:1:" + cause + "\n");
  }
}

TEST_F(RiskEvaluateDiff, TheRobustBudgetIsAGridAxis) {
  work.write("grid.yaml", "extends: s.yaml\ngrid: {axes: {robust.budget: [0, 1]}}\n");
  ASSERT_EQ(work.relplan({"grid", "grid.yaml", "-o", "out"}).exit_code, 0);
  EXPECT_THAT(work.read("out/summary.csv"),
              ::testing::AllOf(::testing::HasSubstr("0,optimal,100,"),
                               ::testing::HasSubstr("1,optimal,73,")));
}

TEST_F(RiskEvaluateDiff, TheShippedReplanKeepsToThePlanThatWasAnnounced) {
  const auto example = [](const std::string& name) {
    return source_path("scenarios/replanning/" + name).string();
  };
  json_of({"solve", example("plan.yaml"), "--set", "robust.budget=1", "-o", "first"});
  const Json listed = json_of({"solve", example("replan.yaml")});
  const Json from_result = json_of({"solve", example("slip.yaml"), "--set", "baseline.result=first",
                                    "--set", "baseline.change_cost=10"});
  EXPECT_EQ(listed["objective"], from_result["objective"]);
  const Json steady = json_of({"diff", "first", example("replan.yaml")});
  EXPECT_EQ(steady["left"], Json::array({"hooks"}));
  EXPECT_EQ(json_of({"diff", "first", example("slip.yaml")})["left"],
            Json::array({"billing", "hooks"}));
}

}  // namespace
}  // namespace relplan::testing
