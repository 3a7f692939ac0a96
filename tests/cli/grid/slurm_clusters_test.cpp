// Slurm as a site with several clusters and a busy controller has it, played by two scripts.

#include <gmock/gmock.h>

#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// Jobs go to the cluster `far`, and stay queued while the file `queue` lists them. The files
/// `fail-N` and `end-N` make the Nth call of squeue fail, or empty the queue.
class MockSlurm : public Workspace {
 public:
  MockSlurm() {
    write("s.yaml",
          "teams: [{id: t, capacity: 5}]\nrequirements: [{id: a, revenue: 3, effort: 3}]\n");
    script("sbatch", R"sh([ -n "$SBATCH_WAIT$SBATCH_ARRAY_INX" ] && exit 1
      echo "$*" >> submitted
      echo 'sbatch: a notice of the site'
      case $* in
        *--array=*) echo 7_1 >> queue; echo '7;far';;
        *) echo 8 >> queue; echo '8;far';;
      esac)sh");
    script("squeue", R"sh(echo >> calls; call=$(($(wc -l < calls)))
      [ -e fail-$call ] && { echo 'slurm_load_jobs error: Socket timed out' >&2; exit 1; }
      [ -e end-$call ] && : > queue
      [ -n "$SQUEUE_PARTITION$SQUEUE_STATES" ] && exit
      case $* in *--clusters=far*) cat queue;; esac)sh");
  }

  ProgramRun grid(const std::string& flags = "") const {
    return run({"sh", "-c",
                "PATH=$PWD/bin:$PATH SQUEUE_PARTITION=gpu SQUEUE_STATES=R SBATCH_WAIT=1 "
                "SBATCH_ARRAY_INX=1-9 "
                "\"$0\" grid s.yaml --axis teams.t.capacity=2,3 -o g --slurm --json " +
                    flags,
                program_path().string()});
  }

 private:
  void script(const std::string& name, const std::string& body) const {
    std::filesystem::permissions(
        write("bin/" + name, "#!/bin/sh\ncd \"${0%/*}/..\"\n" + body + "\n"),
        std::filesystem::perms::owner_all);
  }
};

TEST(SlurmClusters, JobsOnAnotherClusterAreNotSubmittedAgain) {
  const MockSlurm user;
  const Json first = Json::parse(user.grid("--sbatch-option clusters=near,far").out);
  EXPECT_EQ(first["submitted"], 2);
  EXPECT_EQ(first["array_job"], "7");
  EXPECT_THAT(user.read("submitted"),
              ::testing::HasSubstr(
                  "--clusters=near,far --clusters=far --chdir=. --dependency=afterany:7 "));
  const Json again = Json::parse(user.grid().out);
  EXPECT_EQ(again["submitted"], 0);
  EXPECT_EQ(again["queued_before"], 2);
}

TEST(SlurmClusters, AFailedCallOfSqueueDoesNotEndTheWait) {
  const MockSlurm user;
  ASSERT_EQ(user.grid().exit_code, 0);
  for (const char* event : {"fail-1", "fail-3", "end-4"}) {
    user.write(event, "");
  }
  const ProgramRun run = user.grid("--wait");
  EXPECT_EQ(run.exit_code, 4) << run.err;  // The mock has solved no cell.
  EXPECT_EQ(user.read("calls"), "\n\n\n\n");
}

TEST(SlurmClusters, NothingIsSubmittedWhileTheQueueIsUnknown) {
  const MockSlurm user;
  ASSERT_EQ(user.grid().exit_code, 0);
  const std::string submitted = user.read("submitted");
  for (const char* event : {"fail-1", "fail-2", "fail-3"}) {
    user.write(event, "");
  }
  const ProgramRun run = user.grid();
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.err, ::testing::HasSubstr("squeue failed: slurm_load_jobs error"));
  EXPECT_EQ(user.read("submitted"), submitted);
}

}  // namespace
}  // namespace relplan::testing
