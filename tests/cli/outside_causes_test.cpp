// Signals, suspensions and a machine that runs short: none is the solver's answer.

#include <gmock/gmock.h>

#include <csignal>

#include "runners/plan/result/result_json.hpp"
#include "tests/cli/fake_solver.hpp"
#include "tests/runners/system/process/leftovers.hpp"
#include "tests/support/hard_scenario.hpp"

namespace relplan::testing {
namespace {

/// Whether a grid of one cell has stored an answer for it.
bool stores_cell(const FakeSolverWorkspace& user) {
  std::vector<std::string> words{
      "grid", "s.yaml", "--axis", "teams.t.capacity=5", "--solver-profile", "fake.yaml", "-o", "g"};
  user.relplan(words);
  words.emplace_back("--dry-run");
  const ProgramRun dry = user.relplan(words);
  EXPECT_EQ(dry.exit_code, 0) << dry.err;
  return dry.out.find("1 to solve") == std::string::npos;
}

TEST(OutsideCause, ACrashIsTheSolversOwnAndIsStored) {
  EXPECT_TRUE(stores_cell(FakeSolverWorkspace("ulimit -c 0; kill -SEGV $$")));
}

TEST(OutsideCause, AnothersSignalIsAnInterrupt) {
  for (const std::string script : {"kill -INT $$", "kill -TERM $$", "kill -HUP $$", "exit 143"}) {
    const FakeSolverWorkspace user(script);
    const ProgramRun run = user.solve();
    EXPECT_EQ(run.exit_code, 130) << script;
    EXPECT_EQ(Json::parse(run.out)["status"], "no_solution") << script;
    EXPECT_FALSE(stores_cell(user)) << script;
  }
}

TEST(OutsideCause, ASignalToOneSolverInterruptsWorkOfManySolves) {
  const FakeSolverWorkspace user("[ -e \"$PIDS.ran\" ] && kill -TERM $$\n: > \"$PIDS.ran\"; " +
                                 writes_solution("Optimal", 5, "ab"));
  const std::vector<std::vector<std::string>> commands{
      {"explain"},
      {"alternatives"},
      {"grid", "--axis", "teams.t.capacity=5,6,7", "--shard", "1/1", "-o", "g"}};
  for (std::vector<std::string> words : commands) {
    std::filesystem::remove(user.path("pids.ran"));
    words.insert(words.end(),
                 {"s.yaml", "--solver-profile", "fake.yaml", "--form", "paper", "-j", "1"});
    EXPECT_EQ(user.relplan(words).exit_code, 130) << words[0];
  }
}

TEST(OutsideCause, AnInterruptedSolverKeepsItsPlanButProvesNothing) {
  for (const std::string& script :
       {writes_solution("Stopped on iterations", 4, "c") + "; echo User ctrl-c",
        writes_solution("Optimal", 4, "c") + "; kill -INT $$"}) {
    const FakeSolverWorkspace user(script);
    const Json result = Json::parse(user.solve().out);
    EXPECT_EQ(result["status"], "feasible") << script;
    EXPECT_EQ(result["objective"], 4) << script;
    EXPECT_EQ(result["interrupted"], true) << script;
    EXPECT_FALSE(stores_cell(user)) << script;
  }
}

TEST(OutsideCause, AWantOfTheMachineIsASystemFailure) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"kill -KILL $$", "fake was killed from outside (SIGKILL)"},
      {"exit 137", "fake was killed from outside (SIGKILL)"},
      {"ulimit -c 0; kill -XCPU $$", "limit on CPU time"},
      {"ulimit -c 0; kill -XFSZ $$", "limit on the size of a file"},
      {"echo '  what():  std::bad_alloc'; exit 1", "ran out of memory or disk space"},
      {"echo 'node file: Disk quota exceeded'", "node file: Disk quota exceeded"}};
  for (const auto& [script, cause] : cases) {
    const FakeSolverWorkspace user(script);
    const ProgramRun run = user.solve();
    EXPECT_EQ(run.exit_code, 1) << script;
    EXPECT_THAT(run.err, ::testing::HasSubstr(cause));
    EXPECT_FALSE(stores_cell(user)) << script;
  }
}

TEST(OutsideCause, ManyJobsDoNotRunOutOfOpenFiles) {
  // No solver ends until all eight run.
  const FakeSolverWorkspace user(
      "for try in $(seq 500); do [ $(wc -l < \"$PIDS\") -ge 8 ] && break; sleep 0.02; done\n" +
      writes_solution("Stopped on time", 4, "c"));
  const ProgramRun run =
      user.run({"sh", "-c",
                "ulimit -Sn 24; exec \"$0\" grid s.yaml --axis teams.t.capacity=4,5,6,7,8,9,10,11 "
                "--form paper --solver-profile fake.yaml -j 8 -o g",
                program_path().string()});
  EXPECT_EQ(run.exit_code, 0) << run.err;
}

TEST(OutsideCause, AnUnusableTemporaryFolderIsASystemFailure) {
  const FakeSolverWorkspace user("true", "input: [e]");
  const ProgramRun run = user.run({"env", "TMPDIR=absent", program_path().string(), "solve",
                                   "s.yaml", "--solver-profile", "fake.yaml", "-o", "out"});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.err, ::testing::HasSubstr("cannot write in absent"));
}

#ifdef __linux__
TEST(OutsideCause, AFullDiskIsASystemFailure) {
  const FakeSolverWorkspace user(": > solution.sol; ln -s /dev/full .relplan-trial");
  ProgramRun run = user.solve();
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.err, ::testing::HasSubstr("No space left on device"));
  EXPECT_FALSE(stores_cell(user));

  // Where the system lets us mount one, also a real disk, which the model alone fills.
  const std::string mount = "mkdir -p disk && mount -t tmpfs -o size=4k small disk";
  if (user.run({"sh", "-c", "unshare -rm sh -c \"$0\"", mount}).exit_code == 0) {
    run = user.run({"unshare", "-rm", "sh", "-c",
                    mount + " && TMPDIR=disk exec \"$0\" solve s.yaml", program_path().string()});
    EXPECT_EQ(run.exit_code, 1);
    EXPECT_THAT(run.err, ::testing::HasSubstr("No space left on device"));
  }
}

TEST(OutsideCause, ASignalToTheWorkerIsNoTimeLimit) {
  const Workspace user;
  user.write("hard.yaml", hard_scenario_yaml());
  const auto with_worker_signalled = [&](const std::string& command) {
    return user.run({"sh", "-c", "\"$0\" " + command + R"( -o out &
      until grep -rqs 'best -[1-9]' out || ! kill -0 $!; do sleep 0.02; done
      kill -TERM $(cat /proc/$!/task/*/children)
      wait $!)",
                     program_path().string()});
  };
  const ProgramRun run = with_worker_signalled("solve hard.yaml --json");
  EXPECT_EQ(run.exit_code, 130);
  EXPECT_EQ(Json::parse(run.out)["status"], "feasible");
  EXPECT_THAT(run.out, ::testing::Not(::testing::HasSubstr("was reached")));

  std::filesystem::remove_all(user.path("out"));
  with_worker_signalled("grid hard.yaml --axis teams.t0.capacity=25000");
  EXPECT_THAT(user.relplan({"grid", "out", "--dry-run"}).out, ::testing::HasSubstr("1 to solve"));
}

TEST(Descendants, DieWithAKilledRelplan) {
  const FakeSolverWorkspace user("sleep 600 & echo $! >> \"$PIDS\"; kill -KILL $PPID; wait");
  EXPECT_EQ(user.solve().exit_code, -SIGKILL);
  EXPECT_TRUE(all_ended(user.read("pids")));
}

TEST(Descendants, DieThoughTheyLeftTheGroup) {
  // Each group that relplan knows of adds a pipe to its descriptors.
  const std::string leaves = R"sh(pipes() { ls -l /proc/$PPID/fd | grep -c pipe:; }
    before=$(pipes)
    (setsid sleep 600 & echo $! >> "$PIDS")
    for try in $(seq 500); do [ "$(pipes)" -gt "$before" ] && break; sleep 0.02; done
  )sh";
  for (const std::string end : {"exit", "kill -KILL $PPID; sleep 600"}) {
    const FakeSolverWorkspace user(leaves + end);
    user.solve();
    EXPECT_TRUE(all_ended(user.read("pids"))) << end;
  }
}

TEST(Suspension, CtrlZStopsTheSolverAndResumesIt) {
  const FakeSolverWorkspace user("until [ -e \"$PIDS.go\" ]; do sleep 0.02; done\n" +
                                 writes_solution("Optimal", 5, "ab"));
  // Without job control its group may be an orphan, which the system does not stop.
  const ProgramRun run = user.run({"bash", "-c", R"sh(set -m
    "$0" solve s.yaml --solver-profile fake.yaml --form paper > /dev/null & relplan=$!
    set +m
    await() { for try in $(seq 500); do eval "$1" && return; sleep 0.02; done; echo "never: $1"; }
    stopped() { grep -qs ') T ' /proc/$1/stat $(printf '/proc/%s/stat ' $(cat /proc/$1/task/*/children)); }
    await '[ -s pids ]'
    for turn in 1 2; do
      kill -TSTP $relplan
      await 'grep -q ") T " /proc/$relplan/stat && stopped $(cat pids)'
      kill -CONT $relplan
      await '! stopped $(cat pids)'
    done
    : > pids.go
    wait $relplan)sh",
                                   program_path().string()});
  EXPECT_EQ(run.out, "");
  EXPECT_EQ(run.exit_code, 0) << run.err;
}
#endif

TEST(Suspension, DoesNotSetOffTheWatchdog) {
  const FakeSolverWorkspace user("kill -STOP $PPID; sleep 1.7; kill -CONT $PPID; sleep 0.05\n" +
                                     writes_solution("Optimal", 5, "ab"),
                                 "grace: 1.5");
  EXPECT_EQ(Json::parse(user.solve({"--time-limit", "0.1"}).out)["status"], "optimal");
}

TEST(Suspension, ASolverWhoseClockRanOnGetsItsTimeBack) {
  const auto after_suspension = [](const std::string& second_run) {
    const FakeSolverWorkspace user(
        "if [ -e \"$PIDS.ran\" ]; then " + second_run +
            "; exit; fi\n"
            ": > \"$PIDS.ran\"; kill -STOP $PPID; sleep 1.5; kill -CONT $PPID\n" +
            writes_solution("Stopped on time", 4, "c"),
        "");
    const Json result = Json::parse(user.solve({"--time-limit", "1.5"}).out);
    return result["status"].get<std::string>() + " " + result["objective"].dump() + ": " +
           user.read("out/solution.sol");
  };
  EXPECT_THAT(after_suspension(writes_solution("Optimal", 5, "ab")),
              ::testing::StartsWith("optimal 5: Optimal"));
  EXPECT_THAT(after_suspension(writes_solution("Stopped on time", 3, "a")),
              ::testing::StartsWith("feasible 4: Stopped on time - objective value -4"));
}

TEST(Suspension, ASolverLeftWithNoPlanStartsOver) {
  const FakeSolverWorkspace user(
      "echo limit $LIMIT; [ -e \"$PIDS.ran\" ] && { " + writes_solution("Optimal", 5, "ab") +
          "; exit; }\n"
          ": > \"$PIDS.ran\"; kill -STOP $PPID; sleep 1.5; kill -CONT $PPID\n" +
          writes_solution("Stopped on time (no integer solution)", 0, ""),
      "");
  user.write("timed.yaml", "extends: fake\nenvironment: {LIMIT: '{seconds}'}\n");
  EXPECT_EQ(user.relplan({"solve", "s.yaml", "--solver-profile", "fake.yaml", "--solver-profile",
                          "timed.yaml", "--solver", "timed", "--form", "paper", "--time-limit",
                          "1.5", "-o", "out"})
                .exit_code,
            0);
  EXPECT_EQ(user.read("out/solver.log"), "limit 1.5\n");
}

}  // namespace
}  // namespace relplan::testing
