// What solvers and versions that are not installed here say, in their sources' words.

#include <gmock/gmock.h>

#include "runners/plan/result/result_json.hpp"
#include "tests/cli/fake_solver.hpp"

namespace relplan::testing {
namespace {

/// "exit code: message" for a solver of this profile that runs `script`.
std::string outcome_as(const std::string& profile, const std::string& script) {
  const FakeSolverWorkspace user(script);
  std::string text = user.read("fake.yaml");
  user.write("fake.yaml", text.replace(0, text.find('\n'), "extends: " + profile));
  const ProgramRun run = user.solve();
  return std::to_string(run.exit_code) + ": " + Json::parse(run.out).value("message", "");
}

TEST(SolverQuirks, ALimitWithNoPlanIsNoFailure) {
  EXPECT_EQ(outcome_as("highs", "echo 'ERROR:   Parser reached timeout'; exit 255"),
            "4: the time limit of 60 s was reached");
  EXPECT_EQ(outcome_as("highs", "echo 'ERROR:   Parser error reading model.mps'; exit 255"),
            "5: it exited with code 255");
  EXPECT_EQ(outcome_as("cplex", "echo 'MIP - Node limit exceeded, no integer solution.'"),
            "4: the solver stopped with 'Node limit exceeded, no integer solution.'");
  EXPECT_EQ(outcome_as("cplex", "echo 'MIP - Error termination, no integer solution.'"),
            "5: it reported 'Error termination, no integer solution.'");
  EXPECT_EQ(outcome_as("cplex", "echo 'MIP - Aborted, no integer solution.'"),
            "130: the search was interrupted");
  EXPECT_EQ(outcome_as("gurobi_cl", "echo Solution count 0; echo Solve interrupted"),
            "130: the search was interrupted");
  EXPECT_THAT(outcome_as("gurobi_cl", "echo Solution count 0; echo Node limit reached"),
              ::testing::StartsWith("4: "));
}

TEST(SolverQuirks, AnIgnoredOptionIsAFailure) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"scip", "input error in file <model.settings> line 3"},
      {"cbc", "Unrecognized parameter - treads, exiting..."},
      {"cbc", "String of x is illegal for integer parameter threads"},
      {"cbc", "-999 was provided for threads - valid range is -100"},
      {"cbc", "<Possible options for cutsOnOff are: off on root"}};
  for (const auto& [profile, line] : cases) {
    EXPECT_THAT(outcome_as(profile, "echo '" + line + "'; " + writes_solution("Optimal", 5, "ab")),
                ::testing::StartsWith("5: its log says '" + line.substr(0, 20)));
  }
}

TEST(SolverQuirks, GlpsolSolvesAnEmptyBacklogAsALinearProgram) {
  const Workspace user;
  user.write("none.yaml", "teams: [{id: a, capacity: 5}]\nrequirements: []\n");
  for (const std::string formulation : {"teams", "transfers"}) {
    const std::string stem = formulation + "/" + formulation + "-base";
    ASSERT_EQ(user.relplan({"generate", "none.yaml", "--format", "ampl", "--formulation",
                            formulation, "-o", formulation})
                  .exit_code,
              0);
    ASSERT_EQ(user.run({"glpsol", "--math", stem + ".mod", "--data", stem + ".dat", "-w", "raw",
                        "-o", "printed"})
                  .exit_code,
              0);
    for (const std::string solution : {"raw", "printed"}) {
      const ProgramRun run = user.relplan(
          {"report", "none.yaml", "--model", stem + ".mod", "--solution", solution, "--json"});
      ASSERT_EQ(run.exit_code, 0) << formulation << " " << solution << ": " << run.err;
      EXPECT_EQ(Json::parse(run.out)["status"], "optimal");
    }
  }
}

TEST(SolverQuirks, AmplMayQuoteSubscripts) {
  const FakeSolverWorkspace user("");
  ASSERT_EQ(
      user.relplan({"generate", "s.yaml", "--format", "ampl", "--formulation", "teams", "-o", "m"})
          .exit_code,
      0);
  user.write("values", "select['b'] 1\nselect[\"a\"] 1\nselect[c] 0\n");
  const ProgramRun run = user.relplan(
      {"report", "s.yaml", "--model", "m/teams-base.mod", "--solution", "values", "--json"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(Json::parse(run.out)["selected"], Json::array({"a", "b"}));
}

}  // namespace
}  // namespace relplan::testing
