#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "tests/cli/answers.hpp"
#include "tests/cli/fake_solver.hpp"

namespace relplan::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// What is shown must be what was asked.
class Verdicts : public ::testing::Test {
 protected:
  using Words = std::vector<std::string>;

  Verdicts() {
    work.write(
        "s.yaml",
        "teams: [{id: t, capacity: 10}]\nuncertainty: {effort: 0.1}\nrequirements:\n"
        "  - {id: a, revenue: 9, effort: 5, excludes: [b]}\n  - {id: b, revenue: 3, effort: 2}\n");
  }

  Answers work;
};

TEST_F(Verdicts, SayWhatWasLeftOut) {
  const std::string said = "says of dependencies was left out";
  EXPECT_THAT(work.text({"solve", "s.yaml", "--extensions", "none", "-o", "d"}), HasSubstr(said));
  for (const Words& words : {Words{"check", "s.yaml", "d"},
                             {"risk", "s.yaml", "d"},
                             {"check", "s.yaml", "--extensions=none"},
                             {"risk", "s.yaml", "--extensions=none"},
                             {"evaluate", "s.yaml", "--ids=a", "--extensions=none"},
                             {"compare", "s.yaml", "--solvers=glpk", "--extensions=none"}}) {
    EXPECT_THAT(work.text(words), HasSubstr(said));
    EXPECT_EQ(work.json(words)["extensions_off"].dump(), R"(["dependencies"])") << words.front();
  }
  EXPECT_THAT(work.text({"diff", "d", "s.yaml"}), HasSubstr("Before, what the scenario " + said));
  EXPECT_EQ(work.json({"diff", "d", "s.yaml"})["before"]["extensions_off"].size(), 1U);
  EXPECT_THAT(work.text({"evaluate", "s.yaml", "d"}),
              HasSubstr("was made without what the scenario says of dependencies"));
  EXPECT_THAT(work.text({"grid", "s.yaml", "-o", "g", "--axis", "extensions=none,all"}),
              HasSubstr(said + " in 1 cell."));
  EXPECT_EQ(work.json({"grid", "g"})["cells"][0]["extensions_off"].size(), 1U);
  EXPECT_THAT(work.text({"risk", "s.yaml"}), Not(HasSubstr("left out")));
}

TEST_F(Verdicts, SayThatTheScenarioHasChanged) {
  work.json({"solve", "s.yaml", "-o", "d", "--formulation=pool", "--time-limit=20"});
  for (Words words : {Words{"check", "s.yaml", "d"},
                      {"risk", "s.yaml", "d"},
                      {"evaluate", "s.yaml", "d"},
                      {"diff", "d", "s.yaml"}}) {
    SCOPED_TRACE(words.front());
    EXPECT_EQ(work.json(words)["scenario_changed"], false);
    EXPECT_THAT(work.text(words), Not(HasSubstr("has changed")));
    words.emplace_back("--set=teams.t.capacity=11");
    EXPECT_EQ(work.json(words)["scenario_changed"], true);
    EXPECT_THAT(work.text(words), HasSubstr("The scenario has changed"));
    words.emplace_back("--set=releases=[{id: Q1, weight: 1}, {id: Q2, weight: 0.5}]");
    EXPECT_EQ(work.json(words)["first_release_only"], true);
    EXPECT_THAT(work.text(words), HasSubstr("all of it is taken to ship in 'Q1'"));
  }
}

TEST_F(Verdicts, TheGreedyPlanCountsTheCostOfChanges) {
  const Json evaluation = work.json({"evaluate", "s.yaml", "--ids=a", "--extensions=baseline",
                                     "--set=baseline={selected: [a], change_cost: 10}"});
  EXPECT_EQ(evaluation["greedy"]["objective"], 9);
}

TEST_F(Verdicts, ADiffOfUnprovedResultsGivesARange) {
  work.write(
      "a.json",
      R"({"status": "feasible", "objective": 10, "bound": 14, "selected": ["a"], "interrupted": true})");
  work.write("b.json", R"({"status": "optimal", "objective": 12, "bound": 12, "selected": ["b"]})");
  const Json difference = work.json({"diff", "a.json", "b.json"});
  EXPECT_EQ(difference["optimum_change"].dump(), R"({"at_least":-2,"at_most":2})");
  EXPECT_FALSE(difference.contains("penalties"));
  EXPECT_THAT(work.text({"diff", "a.json", "b.json"}),
              HasSubstr("(feasible, interrupted, bound 14)"));
  EXPECT_THAT(work.text({"diff", "a.json", "b.json"}),
              HasSubstr("The change in the optimum is -2 to 2."));
}

TEST_F(Verdicts, ComparedPlansShowDatesAndHires) {
  work.write("late.yaml", R"(period: {start: 2027-01-04, end: 2027-01-08}
teams: [{id: t, people: 1}]
requirements: [{id: a, revenue: 9, effort: 5}, {id: b, revenue: 30, effort: 2}]
deadline: {max_extra_days: 1, cost_per_day: 1}
hiring: {offers: [{team: t, cost_per_day: 2, max_days: 1}]}
uncertainty: {effort: 0.4})");
  EXPECT_THAT(
      work.text({"evaluate", "late.yaml", "--ids=b"}),
      HasSubstr(
          "Optimum: 1 more extra day (release on 2027-01-11, not 2027-01-08), t hires 1 more day"));
  EXPECT_THAT(work.text({"evaluate", "late.yaml", "--ids=a,b", "--extensions=none"}),
              HasSubstr("It would fit with 2 extra days (until 2027-01-12)"));
  work.json({"solve", "late.yaml", "--extensions=none", "-o", "d"});
  EXPECT_THAT(work.text({"diff", "d", "late.yaml"}),
              HasSubstr("The release moves from 2027-01-08 to 2027-01-11."));
  EXPECT_THAT(work.text({"grid", "late.yaml", "-o", "g", "--axis", "extensions=none,all"}),
              HasSubstr("Hired Extra days Date none optimal 30 1 1 0 0 2027-01-08 all optimal 36 2 "
                        "2 1 1 2027-01-11"));
  // 4.9 days within 40%, in 4 days: 50% needs 4.9 and 90% needs 5.98.
  work.write("a.json", R"({"selected": ["a"]})");
  const Json risk = work.json({"risk", "late.yaml", "a.json", "--set=period.end=2027-01-07",
                               "--set=requirements.a.effort=4.9"});
  EXPECT_EQ(risk["done_by"].dump(), R"({"median":"2027-01-08","p90":"2027-01-11"})");
}

TEST_F(Verdicts, OurOwnExportsAreReadBackWhateverTheIds) {
  work.write("odd.yaml", R"(teams: [{id: t, capacity: 7}]
requirements:
  - {id: " lead", revenue: 1, effort: 1}
  - {id: "trail ", revenue: 1, effort: 1}
  - {id: "c\rr", revenue: 1, effort: 1}
  - {id: "one\x01", revenue: 1, effort: 1}
  - {id: " =sum", revenue: 1, effort: 1}
  - {id: "two\r\nlines", revenue: 1, effort: 1}
  - {id: "\ttab_x0041_", revenue: 1, effort: 1}
  - {id: " out", revenue: 1, effort: 9})");
  const Json selected = work.json({"solve", "odd.yaml", "-o", "d"})["selected"];
  EXPECT_EQ(selected.size(), 7U);
  for (const char* file : {"d/plan.csv", "d/plan.xlsx"}) {
    EXPECT_EQ(work.json({"evaluate", "odd.yaml", file})["plan"]["selected"], selected) << file;
  }
  work.write("twins.yaml",
             "teams: [{id: t, capacity: 1}]\nrequirements: [{id: a}, {id: ' a', revenue: 1}]\n");
  work.json({"solve", "twins.yaml", "-o", "e"});
  const ProgramRun twins = work.relplan({"evaluate", "twins.yaml", "e/plan.csv"});
  EXPECT_EQ(twins.exit_code, 2);
  EXPECT_THAT(twins.err, HasSubstr("cannot tell the ids 'a' and ' a' apart"));
}

TEST(UnprovedVerdicts, CarryTheirBounds) {
  const FakeSolverWorkspace work("echo 'Lower bound: -8.000'\n" +
                                 writes_solution("Stopped on time", 3, "a"));
  const auto with_fake = [&](std::vector<std::string> words) {
    words.insert(words.end(), {"--solver=fake", "--solver-profile=fake.yaml", "--form=paper",
                               "--set=uncertainty.effort=0.1"});
    return work.relplan(words).out;
  };
  const Json row =
      Json::parse(with_fake({"risk", "s.yaml", "--budgets=0,1", "--json"}))["price_of_safety"][1];
  EXPECT_EQ(row["status"], "feasible");
  EXPECT_TRUE(row.contains("bound"));
  EXPECT_EQ(row["price_range"]["at_least"], 0);
  EXPECT_GT(row["price_range"]["at_most"], 0);
  EXPECT_THAT(with_fake({"risk", "s.yaml", "--budgets=0,1"}),
              HasSubstr("A range is a figure that was not proved"));
  EXPECT_THAT(with_fake({"grid", "s.yaml", "-o", "g", "--axis=teams.t.capacity=5,6"}),
              HasSubstr("3 to 8"));
  EXPECT_THAT(work.read("g/plot.svg"), HasSubstr("gap up to 62.5%"));
}

TEST(UnprovedVerdicts, EvaluateNamesTheSolverThatFailed) {
  const ProgramRun run =
      FakeSolverWorkspace("exit 9").relplan({"evaluate", "s.yaml", "--ids=a", "--solver=fake",
                                             "--solver-profile=fake.yaml", "--form=paper"});
  EXPECT_EQ(run.exit_code, 5);
  EXPECT_THAT(run.err, HasSubstr("fake failed: "));
}

}  // namespace
}  // namespace relplan::testing
