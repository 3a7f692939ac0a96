// Each command that writes a folder meets a kill, a closed pipe, a full disk and an edited file.

#include <gmock/gmock.h>

#include <csignal>

#include "tests/cli/folder_contents.hpp"

namespace relplan::testing {
namespace {

struct FolderWriter {
  std::string name;
  std::string command;  ///< Without `-o`. `$DAYS` gives another answer at each value.
  std::string edited;   ///< A file that it writes.
  /// A template that it reads when its files are half staged. As a pipe, it holds the run there.
  std::string pause = "html/page.css";
  std::string set_up = "true";
  /// What a run that starts must not touch. A changed grid drops its outdated summary at once.
  std::string precious = "out";
};

void PrintTo(const FolderWriter& writer, std::ostream* stream) { *stream << writer.name; }

std::vector<FolderWriter> folder_writers() {
  const std::string scenario = " s.yaml --set period.days=$DAYS";
  const std::string page = "html/page.css";
  const std::string two_plans =
      "relplan solve s.yaml -o 10 && relplan solve s.yaml --formulation teams -o 20";
  return {{"solve", "solve" + scenario, "plan.csv"},
          {"report", "report" + scenario + " --model $DAYS/model.mps --solution $DAYS/solution.txt",
           "report.md", page, "for DAYS in 10 20; do relplan solve" + scenario + " -o $DAYS; done"},
          {"generate", "generate" + scenario + " --format lp,ampl", "teams-base.lp",
           "ampl/release.mod"},
          {"audit", "audit" + scenario, "audit.md", "audit/audit.html"},
          {"grid", "grid" + scenario + " --axis teams.b.people=1,2 -j1",
           "cells/teams.b.people-2/plan.csv", page, "true", "out/cells"},
          {"explain", "explain" + scenario + " x --only requirements", "explain.json"},
          {"alternatives", "alternatives" + scenario + " -n 2", "alternatives.json"},
          {"frontier", "frontier" + scenario + " --from 9 --to 10", "frontier.svg"},
          {"risk", "risk" + scenario + " --draws 50", "risk.json"},
          {"risk_of_a_result", "risk s.yaml $DAYS/result.json --draws 50", "risk.html", page,
           two_plans},
          {"evaluate", "evaluate" + scenario + " --ids z", "your-plan.json"},
          {"diff", "diff 10" + scenario, "diff.json", page, two_plans},
          {"diff_of_results", "diff 10 $DAYS", "diff.html", page, two_plans}};
}

class FolderFailures : public ::testing::TestWithParam<FolderWriter> {
 protected:
  ProgramRun run(const std::string& before, const std::string& after = "") const {
    return run_as_user(
        work, "DAYS=20; " + before + " relplan " + GetParam().command + " -o out " + after);
  }
  FolderContents precious() const { return contents_of(work.path(GetParam().precious)); }
  void expect_no_litter() const {
    EXPECT_THAT(paths_in(contents_of(work.path("out"))),
                ::testing::Each(::testing::Not(::testing::HasSubstr("staging"))));
    EXPECT_THAT(paths_in(contents_of(work.path("tmp"))), ::testing::IsEmpty());
  }

  Workspace work;
};

TEST_P(FolderFailures, LoseNothingAndLeaveNothingBehind) {
  const FolderWriter& writer = GetParam();
  work.write("s.yaml", two_team_scenario);
  work.write("out/notes.txt", "mine");
  ASSERT_EQ(run_as_user(work, writer.set_up).exit_code, 0);
  ASSERT_EQ(run("DAYS=10;").exit_code, 0);
  const FolderContents whole = contents_of(work.path("out"));
  const FolderContents earlier = precious();

  const std::string edited = "out/" + writer.edited;
  work.write(edited, "my edit");
  const ProgramRun refused = run("");
  EXPECT_EQ(refused.exit_code, 2);
  EXPECT_THAT(refused.err, ::testing::HasSubstr(edited + " was not written by relplan"));
  EXPECT_EQ(work.read(edited), "my edit");
  work.write(edited, whole.at(writer.edited));
  EXPECT_TRUE(contents_of(work.path("out")) == whole) << "after an edit";

  const ProgramRun full = run("ulimit -f 1;");
  EXPECT_EQ(full.exit_code, 1);
  EXPECT_THAT(full.err, ::testing::HasSubstr("File too large"));
  EXPECT_TRUE(precious() == earlier) << "after a full disk";
  expect_no_litter();

  const std::string pause = "t/" + writer.pause;
  const ProgramRun killed =
      run("mkdir -p t/html t/ampl t/audit; mkfifo " + pause + ";",
          "--templates t & timeout 100 sh -c 'exec 3>" + pause + "; kill -KILL $0' $!; wait $!");
  EXPECT_EQ(killed.exit_code, 128 + SIGKILL) << killed.err;
  FolderContents visible = precious();
  EXPECT_GT(std::erase_if(
                visible,
                [](const auto& file) { return file.first.find("staging") != std::string::npos; }),
            0U);
  EXPECT_TRUE(visible == earlier) << "after a kill";

  // The next run clears up, even though nobody reads its output.
  const ProgramRun piped =
      run("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; env --default-signal=PIPE", ">&4; exit $?");
  EXPECT_EQ(piped.exit_code, 128 + SIGPIPE);
  EXPECT_EQ(piped.err, "");
  expect_no_litter();
  EXPECT_EQ(paths_in(contents_of(work.path("out"))), paths_in(whole));
  EXPECT_FALSE(precious() == earlier) << "the new answer was not saved";
  EXPECT_EQ(work.read("out/notes.txt"), "mine");
}

INSTANTIATE_TEST_SUITE_P(EachCommand, FolderFailures, ::testing::ValuesIn(folder_writers()),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace relplan::testing
