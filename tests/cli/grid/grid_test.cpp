#include <gmock/gmock.h>

#include <future>

#include "generator/input/sections/read.hpp"
#include "generator/text/text.hpp"
#include "runners/plan/result/result_json.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// One team and a table. By hand: 4 days give b (5), 6 give a (7), 10 give both (12).
class GridOfOneTeam : public ::testing::Test {
 protected:
  GridOfOneTeam() {
    here.write("backlog.csv", "id,title,revenue,effort\na,=SUM(1),7,6\nb,Second,5,4\n");
    here.write("s.yaml",
               "teams: [{id: t, capacity: 10}]\nrequirements: {file: backlog.csv}\n"
               "grid:\n  axes:\n    teams.t.capacity: [4, 6, 10]\n");
  }

  ProgramRun grid(std::vector<std::string> flags = {}) const {
    flags.insert(flags.begin(), {"grid", "s.yaml", "-o", "out"});
    return here.relplan(flags);
  }

  Json answer(std::vector<std::string> flags = {}) const {
    flags.emplace_back("--json");
    const ProgramRun run = grid(flags);
    EXPECT_FALSE(run.out.empty()) << run.err;
    return Json::parse(run.out);
  }

  static std::string column(const Json& summary, const std::string& key) {
    Json values = Json::array();
    for (const Json& cell : summary.at("cells")) {
      values.push_back(cell.at(key));
    }
    return values.dump();
  }

  Workspace here;
};

TEST_F(GridOfOneTeam, WritesATidyTableAndCountsSelections) {
  const ProgramRun run = grid();
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.out, ::testing::EndsWith(
                           "3 cells: 3 optimal. The value runs from 5 to 12, with 3 different "
                           "selections.\n\nSolved 3, reused 0.\nTable: out/summary.csv\n"
                           "Page:  out/index.html\n"));
  EXPECT_EQ(here.read("out/summary.csv"),
            "teams.t.capacity,status,objective,bound,gap,plan,selected,moved_days,hired_days,"
            "extra_days,message,cell\n"
            "4,optimal,5,5,0,1,1,0,0,0,,teams.t.capacity-4\n"
            "6,optimal,7,7,0,2,1,0,0,0,,teams.t.capacity-6\n"
            "10,optimal,12,12,0,3,2,0,0,0,,teams.t.capacity-10\n");
  EXPECT_EQ(here.read("out/selection.csv"),
            "id,title,selected,cells,share\na,'=SUM(1),2,3,0.666667\nb,Second,2,3,0.666667\n");
  EXPECT_THAT(here.read("out/index.html"),
              ::testing::HasSubstr("href=\"cells/teams.t.capacity-6/report.html\""));
  const Json summary = Json::parse(here.read("out/summary.json"));
  EXPECT_EQ(summary["plans"][1].dump(), R"({"plan":2,"selected":["a"]})");
  const Json single = Json::parse(here.relplan({"solve", "s.yaml", "--json"}).out);
  EXPECT_EQ(summary["cells"][2]["run"]["scenario_fingerprint"], single.at("scenario_fingerprint"));
  EXPECT_EQ(summary["cells"][2]["run"]["solver"]["version"], single.at("solver").at("version"));
}

TEST_F(GridOfOneTeam, EveryCellEqualsBruteForce) {
  const std::string yaml = random_scenario_yaml(11);
  here.write("s.yaml", yaml);
  const Json summary =
      answer({"--axis", "formulation=pool,teams,transfers", "--axis",
              "extensions=none,all,[packages,hiring]", "--axis", "form=paper,tight"});
  const Scenario scenario = parse_scenario(yaml);
  ASSERT_EQ(summary["cells"].size(), 18U);
  for (const Json& cell : summary["cells"]) {
    const Json& values = cell["values"];
    const Variant variant{
        parse_formulation(values["formulation"].get<std::string>()),
        parse_extensions(values["extensions"].get<std::string>(), scenario.extensions())};
    EXPECT_EQ(cell["objective"], json_or_null(brute_force_optimum(scenario, variant))) << values;
  }
}

TEST_F(GridOfOneTeam, StartsASolverOnlyForWhatChanged) {
  here.write("count.sh", "#!/bin/sh\n[ \"$1\" = --version ] || echo run >> '" +
                             here.path("runs").string() + "'\nexec glpsol \"$@\"\n");
  std::filesystem::permissions(here.path("count.sh"), std::filesystem::perms::owner_all);
  here.write("counted.yaml", "program: " + here.path("count.sh").string() +
                                 "\nmodel_format: mps\nsolution_format: glpsol\n"
                                 "arguments: [--freemps, '{model}', -w, '{solution}']\n");
  const auto starts = [&](std::vector<std::string> flags) {
    here.write("runs", "");
    flags.insert(flags.end(), {"--solver-profile", "counted.yaml", "--solver", "counted"});
    const ProgramRun run = grid(flags);
    EXPECT_EQ(run.exit_code, 0) << run.err;
    return split(here.read("runs"), '\n').size();
  };
  EXPECT_EQ(starts({}), 3U);
  EXPECT_EQ(starts({}), 0U);
  here.write("s.yaml", "# A comment changes nothing.\n" + here.read("s.yaml"));
  EXPECT_EQ(starts({"--axis", "teams.t.capacity=10,5,6.0,4"}), 1U);
  EXPECT_EQ(starts({"--redo", "infeasible"}), 0U);
  EXPECT_EQ(starts({"--redo", "optimal"}), 3U);
  std::filesystem::remove(here.path("out/cells/teams.t.capacity-4/result.json"));
  here.write("out/cells/teams.t.capacity-6/cell.json", "{\"format\": 1, \"key\": ");
  EXPECT_EQ(starts({}), 2U);
  here.write("backlog.csv", "id,revenue,effort\na,8,6\nb,5,4\n");
  EXPECT_EQ(starts({}), 3U);
  here.write("counted.yaml", here.read("counted.yaml") + "description: changed\n");
  EXPECT_EQ(starts({}), 3U);
  EXPECT_EQ(starts({"--time-limit", "7"}), 3U);
  EXPECT_EQ(starts({"--time-limit", "7", "--form", "paper"}), 3U);
}

TEST_F(GridOfOneTeam, StaleCellsNeverReachTheSummary) {
  grid();
  EXPECT_EQ(column(answer({"--axis", "teams.t.capacity=6"}), "objective"), "[7]");
  here.write("backlog.csv", "id,revenue,effort\na,70,6\nb,50,4\n");
  EXPECT_EQ(grid({"--shard", "2/3"}).out, "teams.t.capacity-6: optimal, 70\n");
  EXPECT_FALSE(std::filesystem::exists(here.path("out/summary.csv")));
  const ProgramRun partial = here.relplan({"grid", "out", "--collect", "--json"});
  EXPECT_EQ(partial.exit_code, 4);
  EXPECT_EQ(partial.err, "relplan: no current result for 2 cells yet\n");
  EXPECT_EQ(column(Json::parse(partial.out), "status"), R"(["pending","optimal","pending"])");
  EXPECT_EQ(column(Json::parse(partial.out), "objective"), "[null,70,null]");
  EXPECT_EQ(column(answer({"--dry-run"}), "done"), "[false,true,false]");
  const ProgramRun rest =
      here.run({"env", "-C", "out/cells", program_path(), "grid", "..", "--json"});
  EXPECT_EQ(column(Json::parse(rest.out), "objective"), "[50,70,120]");
  EXPECT_EQ(Json::parse(rest.out)["solved"], 2);
}

TEST_F(GridOfOneTeam, InfeasibleAndFailedCellsAreRows) {
  here.write("broken.yaml",
             "program: 'false'\nmodel_format: mps\nsolution_format: glpsol\n"
             "arguments: ['{model}', '{solution}']\n");
  here.write("absent.yaml",
             "program: relplan-no-such-solver\nmodel_format: mps\nsolution_format: glpsol\n"
             "arguments: ['{model}', '{solution}']\n");
  const std::vector<std::string> flags{
      "--solver-profile",
      "broken.yaml",
      "--solver-profile",
      "absent.yaml",
      "--axis",
      "teams.t.capacity=10",
      "--axis",
      "case={variants: {fine: {}, tight: {requirements.a.fixed: in, requirements.a.effort: 11}, "
      "broken: {solver: broken}, absent: {solver: absent}}}"};
  const Json summary = answer(flags);
  EXPECT_EQ(column(summary, "status"), R"(["optimal","infeasible","error","error"])");
  EXPECT_EQ(summary["cells"][1]["message"],
            "these cannot all hold: requirements.a.fixed, teams.t.capacity");
  EXPECT_THAT(summary["cells"][3]["message"].get<std::string>(),
              ::testing::HasSubstr("relplan-no-such-solver"));
  const ProgramRun again = grid(flags);
  EXPECT_EQ(again.exit_code, 5);
  EXPECT_THAT(again.out, ::testing::HasSubstr("Solved 1, reused 3."));
  EXPECT_EQ(again.err,
            "relplan: 2 cells failed; the summary says why, and --redo error tries again\n");
  // A lone profile is the default solver, but an axis wins.
  EXPECT_EQ(column(answer({"--solver-profile", "broken.yaml", "--axis", "teams.t.capacity=4",
                           "--axis", "solver=glpk,broken"}),
                   "status"),
            R"(["optimal","error"])");
}

TEST_F(GridOfOneTeam, AnAxisCanChooseTheBaseFile) {
  here.write("bases/cheap.yaml", "requirements: [{id: x, revenue: 1, effort: 1}]\n");
  here.write("bases/dear.yaml", "requirements: [{id: y, revenue: 9, effort: 5}]\n");
  here.write("s.yaml",
             "extends: bases/cheap.yaml\nteams: [{id: t, capacity: 4}]\n"
             "grid: {axes: {extends: [bases/cheap.yaml, bases/dear.yaml]}}\n");
  EXPECT_EQ(column(answer(), "objective"), "[1,0]");
  EXPECT_EQ(column(answer({"--set", "teams.t.capacity=5"}), "objective"), "[1,9]");
  EXPECT_EQ(here.read("out/selection.csv"), "id,title,selected,cells,share\nx,,1,1,1\ny,,1,1,1\n");
}

TEST_F(GridOfOneTeam, TwoRunsShareTheWork) {
  const std::vector<std::string> flags{"--axis", "teams.t.capacity={from: 1, to: 24}"};
  auto other = std::async(std::launch::async, [&] { return answer(flags); });
  const Json first = answer(flags);
  const Json second = other.get();
  EXPECT_EQ(first["solved"].get<int>() + second["solved"].get<int>(), 24);
  EXPECT_EQ(first["cells"], second["cells"]);
  EXPECT_EQ(first["statuses"].dump(), R"({"optimal":24})");
}

TEST_F(GridOfOneTeam, BadInputIsRefusedBeforeAnythingIsWritten) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"--axis", "transfers.efficiency=1,2"},
       "--axis:1:4: efficiency must be between 0 and 1, not 2 (in the cell teams.t.capacity = 4, "
       "transfers.efficiency = 2, and 2 more)"},
      {{"--axis", "extends=gone.yaml"},
       "--axis:1:2: cannot read gone.yaml: No such file or directory"},
      {{"--axis", "formulation=pool,teams", "--formulation", "pool"},
       "--axis:1:1: the grid varies 'formulation', so --formulation cannot fix it; narrow it with "
       "--axis"},
      {{"--shard", "0/2"}, "relplan: --shard must be I/N with I from 1 to N, not '0/2'"},
      {{"--cell", "x"}, "relplan: the grid has no cell 'x'; --dry-run lists the cells"},
      {{"--slurm", "--makefile"}, "relplan: --makefile and --slurm cannot be combined"},
      {{"--wait"}, "relplan: --wait needs --slurm"},
      {{"--redo", "bad"},
       "relplan: --redo takes all, optimal, feasible, infeasible, no_solution or error, not "
       "'bad'"}};
  for (const auto& [flags, message] : cases) {
    const ProgramRun run = grid(flags);
    EXPECT_EQ(run.exit_code, 2);
    EXPECT_EQ(run.err, message + "\n");
  }
  EXPECT_EQ(grid({"--axis", "solver=glpk,glkp"}).exit_code, 2);
  EXPECT_EQ(grid({"--dry-run"}).exit_code, 0);
  EXPECT_FALSE(std::filesystem::exists(here.path("out")));
}

TEST_F(GridOfOneTeam, LeavesUsersFilesAndNewerFoldersAlone) {
  here.write("out/summary.csv", "mine");
  EXPECT_EQ(grid().err,
            "relplan: out/summary.csv was not written by relplan, or was changed since; move it "
            "away or choose another folder\n");
  EXPECT_EQ(here.read("out/summary.csv"), "mine");
  EXPECT_FALSE(std::filesystem::exists(here.path("out/cells")));
  here.write("out/grid.json", R"({"format": 2})");
  EXPECT_THAT(grid().err,
              ::testing::StartsWith("relplan: out/grid.json has format 2, and relplan"));
}

// Fails if a change would make users' stored grids be solved again, or not be read.
TEST_F(GridOfOneTeam, OpensAFolderOfFormatOne) {
  std::filesystem::copy(source_path("tests/fixtures/format-1/grid"), here.path("old"),
                        std::filesystem::copy_options::recursive);
  const ProgramRun run = here.relplan({"grid", "old/folder", "--json"});
  ASSERT_EQ(run.exit_code, 0) << run.err;
  EXPECT_EQ(Json::parse(run.out)["solved"], 0);
  EXPECT_EQ(column(Json::parse(run.out), "objective"), "[7]");
}

}  // namespace
}  // namespace relplan::testing
