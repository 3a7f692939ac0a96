#include <gmock/gmock.h>

#include "generator/text/text.hpp"
#include "runners/render/json/json.hpp"
#include "tests/cli/folder_contents.hpp"

namespace relplan::testing {
namespace {

class ResultFolders : public ::testing::Test {
 protected:
  ResultFolders() { work.write("s.yaml", two_team_scenario); }

  /// Gives standard error.
  std::string sh(const std::string& script, int exit_code = 0) const {
    const ProgramRun run = run_as_user(work, "set -e; " + script);
    EXPECT_EQ(run.exit_code, exit_code) << script << "\n" << run.err;
    return run.err;
  }
  bool has(const std::string& name) const { return std::filesystem::exists(work.path(name)); }
  Json objective_in(const std::string& folder) const {
    return Json::parse(work.read(folder + "/result.json")).at("objective");
  }
  std::vector<std::string> headings() const {
    std::vector<std::string> lines = split(work.read("d/report.md"), '\n');
    std::erase_if(lines, [](const std::string& line) { return !line.starts_with("#"); });
    return lines;
  }

  Workspace work;
};

TEST_F(ResultFolders, ACopyWithoutHiddenFilesIsUsableAndKeepsAnEdit) {
  sh("relplan explain s.yaml -o a; mkdir b; cp a/* b; echo mine > b/report.md; echo mine > "
     "b/model.py");
  EXPECT_THAT(sh("relplan solve s.yaml -o b"), ::testing::HasSubstr("to b/earlier-1, since"));
  EXPECT_EQ(work.read("b/earlier-1/report.md"), "mine\n");
  EXPECT_EQ(work.read("b/report.md"), work.read("a/report.md"));
  EXPECT_TRUE(has("b/explain.json"));
  sh("relplan solve s.yaml -o b --formulation teams");
  EXPECT_FALSE(has("b/explain.json"));
  EXPECT_EQ(work.read("b/model.py"), "mine\n");
}

TEST_F(ResultFolders, CopiesOfModelsAndAuditsAreUsable) {
  for (const std::string command : {"generate", "audit"}) {
    sh("rm -rf a b; relplan " + command + " s.yaml -o a; mkdir b; cp a/* b; relplan " + command +
       " s.yaml -o b");
    EXPECT_TRUE(contents_of(work.path("a")) == contents_of(work.path("b"))) << command;
    sh("rm b/.relplan-files; relplan " + command + " s.yaml -o b --set period.days=12");
    EXPECT_TRUE(has("b/earlier-1")) << command;
  }
}

TEST_F(ResultFolders, OtherLineEndsAreNoEdit) {
  sh("relplan explain s.yaml -o d");
  const auto names = paths_in(contents_of(work.path("d")));
  for (const std::string change : {R"(s/\r*$/\r/)", R"(s/\r$//)"}) {
    sh("find d -type f ! -name '*.xlsx' -exec sed -i '" + change +
       "' {} +; relplan explain s.yaml -o d");
    EXPECT_EQ(paths_in(contents_of(work.path("d"))), names);
  }
}

TEST_F(ResultFolders, ARefusalNamesEveryFileAndComesFirst) {
  sh("relplan solve s.yaml -o d; for f in plan.csv report.md solution.sol; do echo mine > d/$f; "
     "done");
  const FolderContents before = contents_of(work.path("d"));
  EXPECT_EQ(
      sh("relplan solve s.yaml -o d --solver glpsol", 2),
      "relplan: d/plan.csv, d/report.md and d/solution.sol were not written by relplan, or were "
      "changed since; move them away or choose another folder\n");
  EXPECT_TRUE(contents_of(work.path("d")) == before);
}

TEST_F(ResultFolders, ARunNeverReplacesWhatItReads) {
  work.write("replan.yaml", "extends: s.yaml\nbaseline: {result: d, change_cost: 1}\n");
  work.write("over.yaml", "extends: d/scenario.resolved.yaml\nperiod: {days: 30}\n");
  sh("relplan evaluate s.yaml --ids z --formulation teams -o d; ln -s d link");
  const FolderContents before = contents_of(work.path("d"));
  for (const std::string command :
       {"solve replan.yaml", "explain replan.yaml", "risk replan.yaml", "solve over.yaml",
        "diff d s.yaml", "diff link s.yaml", "evaluate s.yaml d", "evaluate s.yaml d/plan.csv",
        "diff d/your-plan.json s.yaml", "solve d/scenario.resolved.yaml --set name=other",
        "report s.yaml --model d/model.mps --solution d/solution.txt"}) {
    EXPECT_THAT(sh("relplan " + command + " -o d", 2), ::testing::HasSubstr("this run reads d/"));
    EXPECT_TRUE(contents_of(work.path("d")) == before) << command;
  }
  sh("relplan solve d/scenario.resolved.yaml -o d");
  EXPECT_EQ(work.read("d/scenario.resolved.yaml"), before.at("scenario.resolved.yaml"));
}

TEST_F(ResultFolders, AnalysesOfOnePlanGatherAndGoWithIt) {
  std::vector<std::string> expected;
  const std::vector<std::string> commands{"explain s.yaml",
                                          "risk s.yaml --set uncertainty.effort=0.4",
                                          "frontier s.yaml --set uncertainty=null",
                                          "solve s.yaml --side-by-side --set uncertainty=null"};
  for (const std::string& command : commands) {
    sh("rm -rf d; relplan " + command + " -o d");
    const std::vector<std::string> alone = headings();
    expected.insert(expected.end(), alone.begin(), alone.end());
  }
  sh("rm -r d");
  for (const std::string& command : commands) {
    sh("relplan " + command + " -o d");
  }
  sh("relplan audit s.yaml d/result.json -o d; relplan diff d d -o d; relplan solve s.yaml -o d "
     "--set uncertainty=null");
  for (const std::string& heading : expected) {
    EXPECT_THAT(headings(), ::testing::Contains(heading));
  }
  EXPECT_THAT(work.read("d/report.html"), ::testing::HasSubstr("id=\"analysis-4\""));
  for (const char* file : {"explain.json", "risk.json", "frontier.svg", "audit.md", "diff.html"}) {
    EXPECT_TRUE(has(std::string("d/") + file)) << file;
  }

  sh("relplan solve s.yaml -o d --formulation teams; relplan solve s.yaml -o fresh --formulation "
     "teams");
  EXPECT_EQ(paths_in(contents_of(work.path("d"))), paths_in(contents_of(work.path("fresh"))));
  EXPECT_EQ(work.read("d/report.md"), work.read("fresh/report.md"));
}

TEST_F(ResultFolders, AnEditedAnalysisOfAReplacedPlanIsSetAside) {
  sh("relplan explain s.yaml -o d; echo mine > d/explain.json; relplan solve s.yaml -o d "
     "--formulation teams");
  EXPECT_FALSE(has("d/explain.json"));
  EXPECT_EQ(work.read("d/earlier-1/explain.json"), "mine\n");
}

TEST_F(ResultFolders, AFailedRunLeavesTheEarlierPlan) {
  work.write("broken.yaml", "extends: glpsol\nprogram: 'false'\n");
  sh("relplan explain s.yaml -o d");
  const FolderContents before = contents_of(work.path("d"));
  for (const std::string command : {"solve", "explain", "alternatives", "frontier", "risk"}) {
    EXPECT_THAT(sh("relplan " + command + " s.yaml -o d --solver-profile broken.yaml", 5),
                ::testing::HasSubstr("d/failed-run/solver.log"));
    EXPECT_EQ(Json::parse(work.read("d/failed-run/result.json"))["status"], "error");
    FolderContents after = contents_of(work.path("d"));
    std::erase_if(after, [](const auto& file) { return file.first.starts_with("failed-run"); });
    EXPECT_TRUE(after == before) << command;
  }
  sh("relplan evaluate s.yaml --ids z -o d --solver-profile broken.yaml", 5);
  EXPECT_EQ(work.read("d/result.json"), before.at("result.json"));
  sh("relplan solve s.yaml -o d");
  EXPECT_FALSE(has("d/failed-run"));
}

TEST_F(ResultFolders, AnInfeasibleAnswerSetsTheEarlierPlanAside) {
  sh("relplan explain s.yaml -o d");
  const FolderContents before = contents_of(work.path("d"));
  EXPECT_THAT(sh("relplan solve s.yaml -o d --formulation teams --set requirements.x.fixed=in", 3),
              ::testing::HasSubstr("note: the earlier plan is kept in d/earlier-1\n"));
  EXPECT_EQ(objective_in("d"), nullptr);
  EXPECT_EQ(objective_in("d/earlier-1"), 13);
  EXPECT_TRUE(contents_of(work.path("d/earlier-1")) == before);
}

TEST_F(ResultFolders, ANewerFormatIsNeverReplaced) {
  for (const auto& [command, file] : std::vector<std::pair<std::string, std::string>>{
           {"solve", "result.json"},
           {"solve", "report-sections.json"},
           {"solve", ".relplan-files"},
           {"risk", "risk.json"},
           {"audit", "audit.json"},
           {"generate", "manifest.json"},
           {"grid --axis period.days=9", "summary.json"},
           {"grid --axis period.days=9", "cells/period.days-9/cell.json"},
           {"grid --axis period.days=9", "cells/period.days-9/result.json"}}) {
    sh("rm -rf d; relplan " + command + " s.yaml -o d");
    work.write("d/" + file, file.ends_with(".json") ? R"({"format": 99})" : "format 99\n");
    const FolderContents before = contents_of(work.path("d"));
    EXPECT_THAT(sh("relplan " + command + " s.yaml -o d --set teams.a.people=2", 2),
                ::testing::HasSubstr(file + " has format 99"));
    EXPECT_TRUE(contents_of(work.path("d")) == before) << file;
  }
}

TEST_F(ResultFolders, OnlyTheLeftoversOfEndedRunsAreCleared) {
  work.write("broken.yaml", "extends: glpsol\nprogram: 'false'\n");
  work.write("tmp/relplan-backup/mine", "mine");
  const TemporaryFolder live(work.path("tmp"), "relplan-");
  sh("relplan solve s.yaml --solver-profile broken.yaml", 5);  // Its log is kept on purpose.
  const FolderContents before = contents_of(work.path("tmp"));
  EXPECT_THAT(paths_in(before), ::testing::Contains(::testing::EndsWith("solver.log")));

  const std::filesystem::path killer =
      work.write("killer.sh", "#!/bin/sh\n[ \"$1\" = --version ] || kill -KILL \"$(cat '" +
                                  work.path("pid").string() + "')\"\n");
  std::filesystem::permissions(killer, std::filesystem::perms::owner_all);
  work.write("killer.yaml", "extends: glpsol\nprogram: " + killer.string() + "\n");
  sh("sh -c 'echo $$ > pid; exec relplan solve s.yaml --solver-profile killer.yaml'; exit $?", 137);
  EXPECT_THAT(contents_of(work.path("tmp")), ::testing::Not(before));
  sh("relplan init");
  EXPECT_EQ(paths_in(contents_of(work.path("tmp"))), paths_in(before));
}

TEST_F(ResultFolders, InitLeavesNothingOnAFullDisk) {
  sh("mkdir d; ulimit -f 1; relplan init d/s.yaml", 1);
  EXPECT_THAT(contents_of(work.path("d")), ::testing::IsEmpty());
}

}  // namespace
}  // namespace relplan::testing
