// Solvers that misbehave, as the user meets them.

#include <gmock/gmock.h>

#include <csignal>

#include "runners/plan/result/result_json.hpp"
#include "tests/cli/fake_solver.hpp"
#include "tests/runners/system/process/leftovers.hpp"
#include "tests/support/hard_scenario.hpp"

namespace relplan::testing {
namespace {

const std::string starts_child = "sleep 600 & echo $! >> \"$PIDS\"\n";

struct FakeFailure {
  std::string name;
  std::string script;
  std::string cause;
  std::string time_limit = "60";
};

void PrintTo(const FakeFailure& failure, std::ostream* stream) { *stream << failure.name; }

class FailingSolver : public ::testing::TestWithParam<FakeFailure> {};

TEST_P(FailingSolver, AndIsStoppedWithItsChildren) {
  const FakeSolverWorkspace user("echo Version 1.2\n" + starts_child + GetParam().script,
                                 GetParam().time_limit == "60" ? "" : "grace: 0.3");
  const ProgramRun run = user.solve({"--time-limit", GetParam().time_limit});
  EXPECT_EQ(run.exit_code, 5);
  EXPECT_EQ(run.err,
            "relplan: fake failed: " + GetParam().cause + "; its log is kept at out/solver.log\n");
  EXPECT_EQ(Json::parse(run.out)["status"], "error");
  EXPECT_THAT(user.read("out/solver.log"), ::testing::StartsWith("Version 1.2\n"));
  EXPECT_TRUE(all_ended(user.read("pids")));
}

INSTANTIATE_TEST_SUITE_P(
    Solvers, FailingSolver,
    ::testing::ValuesIn(std::vector<FakeFailure>{
        {"Hangs", "wait", "it ignored its time limit and was stopped", "0.1"},
        {"IgnoresSignals", "trap '' INT TERM; wait", "it ignored its time limit and was stopped",
         "0.1"},
        {"SaysInfeasibleOnceStopped",
         "trap '" + writes_solution("Infeasible", 0, "") + "; exit' INT; wait",
         "it ignored its time limit and was stopped", "0.1"},
        {"Crashes", writes_solution("Optimal", 5, "ab") + "; ulimit -c 0; kill -SEGV $$",
         "it was ended by signal 11 (Segmentation fault)"},
        {"ExitsBadly", writes_solution("Optimal", 5, "ab") + "; exit 3", "it exited with code 3"},
        {"PromptsOnce", "echo 'Continue?'; read answer; exit 0", "it wrote no solution file"},
        {"PromptsOnTheTerminal", "kill -TTIN $$",
         "it waited for an answer from the terminal and was stopped"},
        {"Floods", "yes 'Continue?'", "it flooded its log and was stopped"},
        {"WritesAnEmptyFile", ": > solution.sol",
         "its solution is unusable (solution.sol:1:1: the file is empty)"},
        {"WritesHalfALine", "printf 'Infeasible - objective value 0' > solution.sol",
         "its solution is unusable (solution.sol:1:1: the file is cut short: it ends before the "
         "end of this line)"},
        {"WritesHalfAPlan", writes_solution("Optimal", 5, "a"),
         "its solution is unusable (solution.sol:1:1: the solution claims an objective of 5 but "
         "its values give 3: it is cut short, or belongs to another model)"},
        {"LiesAboutOptimality", writes_solution("Optimal", 0, ""),
         "it calls a plan optimal that has room for more revenue"},
        {"LiesAboutInfeasibility", writes_solution("Infeasible", 0, ""),
         "it calls the scenario infeasible, but there is a valid plan"}}),
    [](const auto& failure) { return failure.param.name; });

TEST(SolverFailure, APlanOverCapacityIsAnError) {
  const FakeSolverWorkspace user(writes_solution("Optimal", 9, "abc"));
  const ProgramRun run = user.solve();
  EXPECT_EQ(run.exit_code, 5);
  EXPECT_EQ(Json::parse(run.out)["status"], "error");
}

TEST(SolverFailure, APlanGivenUpAtTheWatchdogIsKeptButNotOptimal) {
  const FakeSolverWorkspace user(
      "trap '" + writes_solution("Optimal", 4, "c") + "; exit' INT\n" + starts_child + "wait",
      "grace: 0.5");
  const Json result = Json::parse(user.solve({"--time-limit", "0.1"}).out);
  EXPECT_EQ(result["status"], "feasible");
  EXPECT_EQ(result["objective"], 4);
  EXPECT_TRUE(all_ended(user.read("pids")));
}

TEST(SolverFailure, CbcOutOfTimeInPreprocessingIsNoProof) {
  const FakeSolverWorkspace user(
      writes_solution("Integer infeasible", 0, "") +
      "\necho 'seconds was changed from 1e+100 to 0.012'"
      "\necho 'Total time (CPU seconds): 0.01 (Wallclock seconds): 0.02'");
  const ProgramRun run = user.solve();
  EXPECT_EQ(run.exit_code, 4);
  EXPECT_EQ(Json::parse(run.out)["status"], "no_solution");
}

TEST(SolverFailure, LeavesNoLitterAndNoEarlierSolutionCounts) {
  const FakeSolverWorkspace user("mkdir scratch; : > fake.log; " +
                                 writes_solution("Optimal", 5, "ab"));
  EXPECT_EQ(Json::parse(user.solve().out)["status"], "optimal");
  EXPECT_FALSE(std::filesystem::exists(user.path("out/fake.log")));
  user.write("fake.sh", "true");
  EXPECT_EQ(user.solve().exit_code, 5);
  EXPECT_EQ(Json::parse(user.read("out/failed-run/result.json"))["status"], "error");
  EXPECT_FALSE(std::filesystem::exists(user.path("out/failed-run/solution.sol")));
  EXPECT_EQ(Json::parse(user.read("out/result.json"))["status"], "optimal");
}

TEST(SolverFailure, ASignalToRelplanLeavesNoProcess) {
  for (const std::string signal : {"INT", "TERM", "HUP"}) {
    const auto before = std::signal(SIGHUP, SIG_DFL);  // The tests may run under nohup.
    const FakeSolverWorkspace user(starts_child + "trap '' INT; kill -" + signal + " $PPID; wait");
    EXPECT_EQ(user.solve().exit_code, 130) << signal;
    EXPECT_TRUE(all_ended(user.read("pids"))) << signal;
    std::signal(SIGHUP, before);
  }
}

#ifdef __linux__
TEST(SolverFailure, DiesWithAKilledRelplan) {
  const FakeSolverWorkspace user("kill -KILL $PPID; exec sleep 600");
  EXPECT_EQ(user.solve().exit_code, -SIGKILL);
  EXPECT_TRUE(all_ended(user.read("pids")));
}
#endif

TEST(SolverFailure, AnInterruptKeepsThePlanThatItHandsOver) {
  const FakeSolverWorkspace user("trap '" + writes_solution("Stopped on iterations", 4, "c") +
                                     "; exit' INT\n" + starts_child + "kill -TERM $PPID; wait",
                                 "");
  const ProgramRun run = user.solve();
  EXPECT_EQ(run.exit_code, 130);
  EXPECT_EQ(Json::parse(user.read("out/result.json"))["objective"], 4);
}

TEST(Interrupt, KeepsTheBuiltInSolversBestPlan) {
  const Workspace user;
  user.write("hard.yaml", hard_scenario_yaml());
  const ProgramRun run = user.run({"sh", "-c", R"(
    "$0" solve hard.yaml -o out > /dev/null &
    until grep -rqs 'best -[1-9]' out || ! kill -0 $!; do sleep 0.02; done
    cat /proc/$!/task/*/children > pids
    kill -INT $!
    wait $!)",
                                   program_path().string()});
  EXPECT_EQ(run.exit_code, 130);
  const Json result = Json::parse(user.read("out/result.json"));
  EXPECT_EQ(result["status"], "feasible");
  EXPECT_GT(result["objective"], 0);
  EXPECT_EQ(user.relplan({"check", "hard.yaml", "out/result.json"}).exit_code, 0);
  if (const std::string worker = user.read("pids"); !worker.empty()) {  // Where /proc tells it.
    EXPECT_TRUE(all_ended(worker));
  }
}

}  // namespace
}  // namespace relplan::testing
