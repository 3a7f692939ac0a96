#include <gmock/gmock.h>

#include "runners/plan/result/result_json.hpp"
#include "tests/cli/fake_solver.hpp"

namespace relplan::testing {
namespace {

Json solvers_entry(const ProgramRun& run, const std::string& name) {
  const Json listing = Json::parse(run.out);
  for (const Json& solver : listing["solvers"]) {
    if (solver["name"] == name) {
      return solver;
    }
  }
  return {};
}

/// With the workspace's `config` as the configuration folder.
ProgramRun solvers_configured(const Workspace& user, std::vector<std::string> words) {
  words.insert(words.begin(),
               {"env", "XDG_CONFIG_HOME=" + user.path("config").string(), program_path().string()});
  return user.run(words);
}

TEST(SolversCommand, ListsVersionsAndWhatIsWrong) {
  const Workspace user;
  user.write("config/relplan/solvers/gone.yaml",
             "{extends: cbc, program: no-such-cbc, install: ask IT}");
  const auto broken = user.write("config/relplan/solvers/broken.yaml", "{extends: cbc, grace: x}");
  const ProgramRun run = solvers_configured(user, {"solvers", "--json"});
  EXPECT_EQ(run.exit_code, 0);
  for (const char* name : {"glpk", "glpsol", "cbc", "lp_solve", "symphony"}) {
    const Json solver = solvers_entry(run, name);
    EXPECT_EQ(solver["usable"], true) << name;
    EXPECT_THAT(solver["version"].dump(), ::testing::MatchesRegex("\"[0-9]+(\\.[0-9]+)+\""));
  }
  EXPECT_EQ(solvers_entry(run, "gone")["problem"], "'no-such-cbc' is not on PATH (ask IT)");
  EXPECT_THAT(solvers_entry(run, "broken")["problem"].get<std::string>(),
              ::testing::StartsWith(broken.string() + ":1:23: "));
  EXPECT_EQ(user.relplan({"solvers", "--solver-profile", broken.string()}).exit_code, 2);
}

TEST(SolversCommand, AProfileInTheUsersFolderNeedsNoFlag) {
  const FakeSolverWorkspace user("");
  user.write("config/relplan/solvers/mine.yaml", "{extends: glpsol, options: [gomory]}");
  const ProgramRun run = solvers_configured(user, {"solve", "s.yaml", "--set", "solver.name=mine",
                                                   "--solver-option", "seed=7", "-o", "o"});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(user.read("o/solver.log"), ::testing::ContainsRegex("--gomory[ \n]+--seed[ \n]+7"));
}

TEST(SolversCommand, AMissingProgramGetsAnInstallHint) {
  const FakeSolverWorkspace user("");
  const ProgramRun run = user.run(
      {"env", "PATH=/nowhere", program_path().string(), "solve", "s.yaml", "--solver", "cbc"});
  EXPECT_EQ(run.exit_code, 5);
  EXPECT_EQ(run.err,
            "relplan: the solver 'cbc' is not installed: 'cbc' is not on PATH (apt install "
            "coinor-cbc, or brew install cbc)\n");
}

TEST(SolversCommand, AScenarioCannotSupplyACommand) {
  const FakeSolverWorkspace user("");
  for (const char* solver : {"{name: sh}", "{name: ./fake.sh}", "{name: fake}", "{name: ../fake}",
                             "{name: cbc, options: [-quit]}", "{program: sh}"}) {
    user.write("shared.yaml", user.read("s.yaml") + "solver: " + solver + "\n");
    EXPECT_EQ(user.relplan({"solve", "shared.yaml"}).exit_code, 2) << solver;
  }
  EXPECT_FALSE(std::filesystem::exists(user.path("pids")));
}

TEST(SolversCommand, SpeaksTheAmplProtocol) {
  const FakeSolverWorkspace user("");
  user.write("driver.sh",
             "test \"$*\" = 'model -AMPL gap=0' && test -s model.nl || exit 1\n"
             "printf '%s\\n' Done '' Options 3 1 1 0 1 0 3 3 1 1 0 'objno 0 0' > model.sol\n");
  user.write("driver.yaml", "{extends: ampl, program: sh, arguments: ['" +
                                user.path("driver.sh").string() +
                                "', '{stem}', -AMPL, 'gap={gap}']}");
  const ProgramRun run = user.relplan({"solve", "s.yaml", "--form", "paper", "--json", "--solver",
                                       "driver", "--solver-profile", "driver.yaml"});
  const Json result = Json::parse(run.out);
  EXPECT_EQ(result["status"], "optimal") << run.err;
  EXPECT_EQ(result["selected"], Json({"a", "b"}));
}

ProgramRun compare_with_fake(const FakeSolverWorkspace& user, const std::string& flag) {
  return user.relplan({"compare", "s.yaml", "--solvers", "fake,glpk", "--solver-profile",
                       "fake.yaml", "--form=paper", flag});
}

TEST(CompareCommand, ShowsSolversSideBySide) {
  const Workspace user;
  const ProgramRun run = user.relplan(
      {"compare", source_path("tests/cases/small.yaml").string(), "--solvers", "glpk,cbc"});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.out, ::testing::ContainsRegex("cbc +[0-9.]+ +optimal +182 +182 +0% +[0-9.]+\n"));
  EXPECT_THAT(run.out, ::testing::EndsWith("2 of 2 solvers proved the optimum of 182.\n"));
}

TEST(CompareCommand, CatchesAFalseOptimum) {
  const ProgramRun run =
      compare_with_fake(FakeSolverWorkspace(writes_solution("Optimal", 4, "c")), "--json");
  EXPECT_EQ(run.exit_code, 5);
  EXPECT_EQ(Json::parse(run.out)["contradictions"],
            Json::parse(R"([{"solver": "fake", "refuted_by": "glpk", "message":
                "fake called 4 optimal, but glpk found a checked plan of value 5."}])"));
}

TEST(CompareCommand, ALesserPlanIsNoContradictionButAFailureCounts) {
  EXPECT_EQ(
      compare_with_fake(FakeSolverWorkspace(writes_solution("Stopped on time", 4, "c")), "--json")
          .exit_code,
      0);
  const FakeSolverWorkspace user("exit 9");
  const ProgramRun run =
      user.run({"env", "TMPDIR=" + user.path().string(), program_path().string(), "compare",
                "s.yaml", "--solvers=fake,glpk", "--solver-profile=fake.yaml"});
  EXPECT_EQ(run.exit_code, 5);
  EXPECT_THAT(run.err,
              ::testing::StartsWith("relplan: fake failed: it exited with code 9; its log"));
  EXPECT_THAT(run.out, ::testing::EndsWith("1 of 2 solvers proved the optimum of 5.\n"));
}

TEST(CompareCommand, RefusesABadListAndAgreesOnInfeasibility) {
  const FakeSolverWorkspace user("");
  EXPECT_EQ(user.relplan({"compare", "s.yaml", "--solvers", "cbc,cbc"}).err,
            "relplan: --solvers names 'cbc' more than once\n");
  EXPECT_THAT(user.relplan({"compare", "s.yaml", "--solvers", "glpk,cbx"}).err,
              ::testing::EndsWith("; did you mean 'cbc'?\n"));
  EXPECT_EQ(user.relplan({"compare", "s.yaml", "--solvers=glpk,cbc",
                          "--set=requirements.a.fixed=in", "--set=requirements.c.fixed=in"})
                .exit_code,
            3);
}

}  // namespace
}  // namespace relplan::testing
