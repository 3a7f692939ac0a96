#include <gmock/gmock.h>

#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "tests/cli/answers.hpp"

namespace relplan::testing {
namespace {

using ::testing::HasSubstr;

/// One job fits in each release. `tax` earns only in Q1, so the optimum is 90 + 0.5 x 100 less a
/// penalty of 4.
class RoadmapCommands : public ::testing::Test {
 protected:
  RoadmapCommands() {
    work.write("r.yaml", R"(releases:
  - {id: Q1, start: 2027-01-04, end: 2027-01-15, weight: 1}
  - {id: Q2, start: 2027-01-18, end: 2027-01-29, weight: 0.5}
teams: [{id: t, people: 1}]
requirements:
  - {id: sso, revenue: 100, effort: 8, by: Q2, attributes: {theme: Security}}
  - {id: tax, revenue: {Q1: 90}, effort: 10}
  - {id: bi, revenue: 30, effort: 7}
rules: [{id: soon, where: {theme: Security}, by: Q1, at_least: 1, penalty: 4}]
uncertainty: {effort: 0.2})");
    solved = work.json({"solve", "r.yaml", "-o", "d"});
  }

  Answers work;
  Json solved;
};

TEST_F(RoadmapCommands, EveryCommandRuns) {
  EXPECT_EQ(solved["objective"], 136);

  work.text({"generate", "r.yaml", "-o", "models", "--format=mps,lp,ampl,nl"});
  std::set<std::string> tried{"solve", "generate"};
  const auto expect_key = [&](const std::vector<std::string>& words, const std::string& key) {
    EXPECT_NE(work.text(words), "") << words.front();
    EXPECT_TRUE(work.json(words).contains(key)) << words.front();
    tried.insert(words.front());
  };
  expect_key({"check", "r.yaml", "d"}, "releases");
  expect_key({"report", "r.yaml", "--model", "d/model.mps", "--solution", "d/solution.txt"},
             "releases");
  expect_key({"audit", "r.yaml", "d"}, "format");
  expect_key({"verify", "r.yaml", "d"}, "claims");
  expect_key({"compare", "r.yaml", "--solvers=glpk"}, "results");
  expect_key({"explain", "r.yaml"}, "requirements");
  expect_key({"pack", "r.yaml", "-o", "p"}, "releases");
  expect_key({"alternatives", "r.yaml", "-n", "3"}, "plans");
  expect_key({"frontier", "r.yaml", "--release", "Q2"}, "format");
  expect_key({"risk", "r.yaml", "--price-of-safety"}, "releases");
  expect_key({"evaluate", "r.yaml", "d/plan.csv"}, "plan");
  expect_key({"diff", "d", "r.yaml"}, "moves");
  expect_key({"grid", "r.yaml", "-o", "g", "--axis=carry_over=true,false"}, "plans");

  // So that a new command cannot be forgotten here. These read no scenario.
  tried.insert({"init", "import", "solvers", "manual", "random"});
  std::istringstream help(work.relplan({"--help"}).out);
  std::set<std::string> listed_commands;
  for (std::string line; std::getline(help, line);) {
    const std::size_t end = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 2);
    if (line.starts_with("  ") && end > 2 && end != std::string::npos &&
        line.substr(end, 2) == "  ") {
      listed_commands.insert(line.substr(2, end - 2));
    }
  }
  EXPECT_THAT(listed_commands, ::testing::Contains("evaluate"));
  EXPECT_THAT(listed_commands, ::testing::IsSubsetOf(tried));
}

TEST_F(RoadmapCommands, CheckDescribesReleasesAttributesAndRules) {
  const std::string text = work.text({"check", "r.yaml"});
  EXPECT_THAT(
      text,
      HasSubstr(
          "Release Q2: 2027-01-18 to 2027-01-29, 10 working days, 10 person-days, weight 0.5."));
  EXPECT_THAT(text, HasSubstr("Attribute theme: text, on 1 requirement."));
  EXPECT_THAT(
      text,
      HasSubstr(
          "Rule soon: the count of theme Security is at least 1 by Q1, or each unit costs 4"));
  EXPECT_THAT(work.text({"check", "r.yaml", "d"}), HasSubstr("but the plan has 0, which costs 4."));
}

TEST_F(RoadmapCommands, EvaluateComparesAssignments) {
  const Json given = work.json({"evaluate", "r.yaml", "--ids=sso:Q1,tax:Q2", "--changes=2"});
  EXPECT_EQ(given["plan"]["objective"], 100);
  EXPECT_EQ(given["plan"]["below_optimum"], 36);
  EXPECT_EQ(given["improvement"]["moves"].dump(),
            R"([{"id":"sso","from":"Q1","to":"Q2"},{"id":"tax","from":"Q2","to":"Q1"}])");
  EXPECT_EQ(given["greedy"]["objective"], 115);

  EXPECT_THAT(work.text({"evaluate", "r.yaml", "--ids=sso,bi"}),
              HasSubstr("chose the best: sso in Q1 and bi in Q2."));
  const Json full = work.json({"evaluate", "r.yaml", "--ids=Q1: sso,tax"})["plan"];
  EXPECT_EQ(full["fits"], false);
  EXPECT_EQ(full["days_to_fit"], 8);
  EXPECT_EQ(full["releases"][0]["date_to_fit"], "2027-01-27");
  EXPECT_EQ(work.json({"evaluate", "r.yaml", "d"})["plan"]["releases"], solved["releases"]);
}

TEST_F(RoadmapCommands, DiffShowsMovesAndPenalties) {
  const std::vector<std::string> words{"diff", "d", "r.yaml", "--set=rules.soon.penalty=50"};
  const Json difference = work.json(words);
  EXPECT_EQ(difference["same_plan"], false);
  EXPECT_EQ(difference["moves"].dump(), R"([{"id":"sso","from":"Q2","to":"Q1"}])");
  EXPECT_EQ(difference["releases"][1]["entered"].dump(), R"(["bi"])");
  EXPECT_EQ(difference["penalties"]["change"], -4);
  EXPECT_THAT(work.text(words), HasSubstr("1 in, 1 out, 1 moved, 0 kept."));
  EXPECT_EQ(work.json({"diff", "d", "r.yaml"})["same_plan"], true);
}

TEST_F(RoadmapCommands, RiskGivesEachReleaseItsChanceAndDates) {
  const Json risk = work.json({"risk", "r.yaml"});
  EXPECT_NEAR(risk["releases"][0]["fit_probability"].get<double>(), 0.5, 0.02);
  EXPECT_EQ(risk["releases"][1]["fit_probability"], 1);
  EXPECT_EQ(risk["fit_probability"], risk["releases"][0]["fit_probability"]);
  // 90% of the draws need at most 11.1 days: two more, after a weekend.
  EXPECT_EQ(risk["releases"][0]["done_by"]["p90"], "2027-01-19");
  EXPECT_EQ(work.relplan({"risk", "r.yaml", "--set=carry_over=true", "--formulation=transfers",
                          "--transfers=rearranged"})
                .exit_code,
            2);
}

TEST_F(RoadmapCommands, AGridNumbersAssignments) {
  const Json grid = work.json({"grid", "r.yaml", "-o", "g", "--set=requirements.tax.fixed=out",
                               "--axis=releases.Q2.weight=0.5,2"});
  EXPECT_EQ(grid["plans"][0]["selected"], grid["plans"][1]["selected"]);
  EXPECT_EQ(grid["plans"][1]["releases"].dump(),
            R"([{"id":"Q1","selected":["bi"]},{"id":"Q2","selected":["sso"]}])");
  EXPECT_THAT(work.read("g/selection.csv"), HasSubstr("share,in Q1,in Q2\nsso,,2,2,1,1,1\n"));
  const Json again = work.json({"grid", "g"});
  EXPECT_EQ(again["solved"], 0);
  EXPECT_EQ(again["plans"], grid["plans"]);
}

TEST_F(RoadmapCommands, AGridVariesDatesRulesAndValue) {
  const auto objectives = [&](const std::string& axis) {
    Json found = Json::array();
    const Json grid = work.json(
        {"grid", "r.yaml", "-o", "g", "--axis=" + axis, "--set=value={sum: {score: 1}}",
         "--set=requirements.bi.revenue=null", "--set=requirements.bi.attributes={score: 30}"});
    for (const Json& cell : grid["cells"]) {
      found.push_back(cell["objective"]);
    }
    return found.dump();
  };
  EXPECT_EQ(objectives("releases.Q2.end={from: 2027-01-29, to: 2027-02-08, step: 7}"), "[136,151]");
  EXPECT_EQ(objectives("rules.soon.penalty=0.5,50"), "[139.5,115]");
  EXPECT_EQ(objectives("value.sum.score=1,10"), "[136,346]");
  EXPECT_THAT(work.relplan({"grid", "r.yaml", "--dry-run",
                            "--axis=releases.Q2.end={from: 2027-02-08, to: 2027-02-30}"})
                  .err,
              HasSubstr("2027-02-30"));
}

}  // namespace
}  // namespace relplan::testing
