#include <gmock/gmock.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <thread>

#include "generator/text/text.hpp"
#include "runners/render/json/json.hpp"
#include "tests/cli/folder_contents.hpp"

namespace relplan::testing {
namespace {

class GridFolders : public ::testing::Test {
 protected:
  GridFolders() { work.write("s.yaml", two_team_scenario); }

  ProgramRun sh(const std::string& script, int exit_code = 0) const {
    ProgramRun run = run_as_user(work, "set -e; " + script);
    EXPECT_EQ(run.exit_code, exit_code) << script << "\n" << run.err;
    return run;
  }
  ProgramRun grid(const std::string& flags = "", int exit_code = 0) const {
    return sh("relplan grid s.yaml --axis period.days=10,12 -o g " + flags, exit_code);
  }
  Json solved(const std::string& flags = "", int exit_code = 0) const {
    return Json::parse(grid(flags + " --json", exit_code).out).at("solved");
  }
  /// A solver of that name, which runs `action` in place of glpsol while the file `trouble` exists.
  void write_troubled_solver(const std::string& action) const {
    work.write("troubled.sh", "#!/bin/sh\nif [ \"$1\" != --version ] && [ -e '" +
                                  work.path("trouble").string() + "' ]; then " + action +
                                  "; fi\nexec glpsol \"$@\"\n");
    std::filesystem::permissions(work.path("troubled.sh"), std::filesystem::perms::owner_all);
    work.write("config/relplan/solvers/troubled.yaml",
               "extends: glpsol\nprogram: " + work.path("troubled.sh").string() + "\n");
  }

  Workspace work;
};

TEST_F(GridFolders, EditedFilesAreRefusedTogetherBeforeAnythingIsDeleted) {
  grid();
  sh("for f in g/plot.svg g/cells/*/plan.csv; do echo mine >> $f; done");
  const FolderContents before = contents_of(work.path("g"));
  for (const std::string flags : {"--set teams.a.people=2", "--redo all"}) {
    EXPECT_THAT(grid(flags, 2).err,
                ::testing::HasSubstr("g/cells/period.days-10/plan.csv, "
                                     "g/cells/period.days-12/plan.csv and g/plot.svg were not"));
    EXPECT_TRUE(contents_of(work.path("g")) == before) << flags;
  }
  sh("rm g/plot.svg");
  EXPECT_EQ(solved(), 0);  // An edit in a cell that is reused is in nobody's way.
}

TEST_F(GridFolders, ACheckoutKeepsItsCells) {
  for (const std::string loss : {"find g -name '.*' -type f -delete", "rm g/grid.json",
                                 R"(find g -type f -exec sed -i 's/\r*$/\r/' {} +)"}) {
    sh("rm -rf g");
    grid("--makefile");
    grid();
    sh(loss);
    EXPECT_THAT(sh("relplan grid s.yaml --axis period.days=10,12,14 -o g").out,
                ::testing::HasSubstr("Solved 1, reused 2."))
        << loss;
    grid("--makefile");
    EXPECT_EQ(solved("--set teams.a.people=2"), 2) << loss;
  }
}

TEST_F(GridFolders, ACellNeverReplacesItsOwnBaseline) {
  grid();
  const FolderContents before = contents_of(work.path("g"));
  EXPECT_THAT(
      grid("--set baseline.result=g/cells/period.days-12 --set baseline.change_cost=1", 2).err,
      ::testing::HasSubstr("this run reads g/cells/period.days-12/result.json"));
  EXPECT_TRUE(contents_of(work.path("g")) == before);
}

TEST_F(GridFolders, ACellWhoseResultAnotherCommandReplacedIsSolvedAgain) {
  grid();
  sh("relplan explain s.yaml -o g/cells/period.days-10");
  EXPECT_EQ(solved(), 0);
  sh("relplan solve s.yaml --formulation teams -o g/cells/period.days-10");
  EXPECT_EQ(solved(), 1);
}

TEST_F(GridFolders, CellsDependOnTheUsersOwnProfiles) {
  work.write("config/relplan/solvers/mine.yaml", "extends: base\n");
  work.write("config/relplan/solvers/base.yaml", "extends: glpsol\n");
  EXPECT_EQ(solved("--solver mine"), 2);
  work.write("config/relplan/solvers/mine.yaml", "# A comment\n{extends: base}\n");
  work.write("config/relplan/solvers/unrelated.yaml", "extends: glpsol\n");
  EXPECT_EQ(solved("--solver mine"), 0);
  work.write("config/relplan/solvers/base.yaml", "extends: glpsol\ngrace: 3\n");
  EXPECT_EQ(solved("--solver mine"), 2);

  // As release 1.0 wrote them.
  sh(R"(sed -i '/^  "profiles"/d; /^  "time_limit"/d' g/cells/*/cell.json)");
  EXPECT_EQ(solved("--solver mine"), 0);
  work.write("config/relplan/solvers/glpsol.yaml", "extends: glpsol\nresolution: 0.001\n");
  EXPECT_EQ(solved("--solver mine"), 2);
}

TEST_F(GridFolders, RedoTakesALongerLimitForItsCellsAlone) {
  write_troubled_solver("exit 1");
  grid("--solver troubled --time-limit 5 --shard 1/2");
  work.write("trouble", "");
  EXPECT_EQ(solved("--solver troubled --time-limit 5", 5), 1);
  sh(R"(rm trouble; sed -i '/^  "time_limit"/d' g/cells/*/cell.json)");

  EXPECT_THAT(sh("relplan grid g --redo error --time-limit 50 --dry-run").out,
              ::testing::HasSubstr("1 to solve"));
  EXPECT_THAT(sh("relplan grid g --redo error --time-limit 50").out,
              ::testing::HasSubstr("Solved 1, reused 1."));
  EXPECT_EQ(Json::parse(work.read("g/cells/period.days-12/result.json"))["solver"]["time_limit"],
            50);
  EXPECT_THAT(sh("relplan grid g").out, ::testing::HasSubstr("Solved 0, reused 2."));
  EXPECT_EQ(solved("--solver troubled --redo feasible --time-limit none"), 0);
  EXPECT_EQ(solved("--solver troubled --time-limit 7"), 2);
}

TEST_F(GridFolders, AKilledSolverIsNoAnswerAndLosesNoPlan) {
  write_troubled_solver("kill -KILL $$");
  grid("--solver troubled");
  const std::string plan = work.read("g/cells/period.days-10/result.json");
  work.write("trouble", "");
  EXPECT_NE(run_as_user(work, "relplan grid g --redo all").exit_code, 0);
  EXPECT_THAT(contents_of(work.path("g/cells/period.days-10")),
              ::testing::Contains(::testing::Pair(::testing::_, plan)));
  sh("rm trouble");
  EXPECT_EQ(solved("--solver troubled"), 2);
}

TEST_F(GridFolders, AnAxisWithoutEffectIsPointedOut) {
  const auto warnings = [&](const std::string& flags) {
    std::vector<std::string> lines =
        split(sh("relplan grid s.yaml --dry-run --axis period.days=10,12 " + flags).err, '\n');
    std::erase_if(lines, [](const std::string& line) {
      return line.find("warning: the axis") == std::string::npos;
    });
    return lines;
  };
  const auto one_that = [](const std::string& text) {
    return ::testing::ElementsAre(::testing::HasSubstr(text));
  };
  const std::string ignored =
      "has no effect: it changes only what the formulation and extensions of every cell ignore";
  EXPECT_THAT(warnings("--axis transfers.efficiency=0.5,1 --axis formulation=pool,teams"),
              one_that("'transfers.efficiency' " + ignored));
  EXPECT_THAT(warnings("--axis uncertainty.effort=0.1,0.3"), one_that(ignored));
  EXPECT_THAT(
      warnings(
          "--axis deadline.max_extra_days=1,2 --set deadline.cost_per_day=1 --extensions none"),
      one_that(ignored));
  EXPECT_THAT(warnings("--axis extensions=none,hiring"),
              one_that("each of its values gives the same model"));
  EXPECT_THAT(warnings("--axis transfers.efficiency=0.5,1 --axis formulation=teams,transfers "
                       "--axis form=paper,tight --axis name=one"),
              ::testing::IsEmpty());
}

/// For this thread and its children, `flock` then fails as on NFS without a lock daemon.
bool make_flock_fail() {
  std::array<sock_filter, 4> rules{{BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                                    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_flock, 0, 1),
                                    BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOLCK),
                                    BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)}};
  const sock_fprog filter{rules.size(), rules.data()};
  return ::prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         ::prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

TEST_F(GridFolders, ShardsStartTogetherWithoutLocks) {
  std::thread([&] {
    ASSERT_TRUE(make_flock_fail());
    sh(R"(for people in 1 2 3 4 5 6 7 8 9 10; do
            [ $((people % 2)) = 0 ] || rm -rf g
            shards=
            for i in 1 2 3 4; do
              relplan grid s.yaml --set teams.a.people=$people --axis period.days=10,11,12,13 --shard $i/4 -o g &
              shards="$shards $!"
            done
            for shard in $shards; do wait $shard; done
            relplan grid g --collect
          done)");
  }).join();
}

}  // namespace
}  // namespace relplan::testing
