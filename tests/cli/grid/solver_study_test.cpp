// Statistics, and grids that compare solvers.

#include <gmock/gmock.h>

#include "generator/text/text.hpp"
#include "runners/render/json/json.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

class SolverStudies : public ::testing::Test {
 protected:
  testing::ProgramRun run(const std::string& line) const { return here_.relplan(split(line, ' ')); }
  Json json(const std::string& line) const { return Json::parse(run(line + " --json").out); }

  /// The number after the first `label` in `text`.
  static double figure_after(const std::string& text, const std::string& label) {
    return std::stod(text.substr(text.find(label)).substr(label.size()));
  }

  void SetUp() override { here_.write("s.yaml", "random: {requirements: 12, teams: 3}\n"); }

  testing::Workspace here_;
};

TEST_F(SolverStudies, SizesAndRelaxationsAreThoseOfGlpsol) {
  int seed = 0;
  for (const std::string family :
       {"", "efficiency: 0.7, cents: true",
        "efficiency: 0.6, pair_efficiencies: true, hiring: true, extra_days: 3",
        "packages: 4, dependencies: 0.7, exclusions: 0.3",
        "releases: 2, efficiency: 0.7, dependencies: 0.5, requirements: 6",
        "customers: true, packages: 9"}) {
    const std::string size =
        family.find("requirements") == std::string::npos ? "requirements: 12, " : "";
    here_.write("s.yaml", "random: {teams: 3, seed: " + std::to_string(++seed) + ", " + size +
                              family + "}\n");
    for (const std::string form : {"paper", "tight"}) {
      SCOPED_TRACE(family + " " + form);
      const Json result = json("solve s.yaml --relaxation --form " + form);
      const Json& statistics = result["statistics"];
      const Json model =
          json("generate s.yaml -o m --format mps --form " + result["form"].get<std::string>() +
               " --formulation " + result["formulation"].get<std::string>())["models"]
              .back();
      here_.run({"glpsol", "--freemps", "m/" + model["file"].get<std::string>(), "--nomip", "-o",
                 "lp.txt"});
      const std::string report = here_.read("lp.txt");
      const double relaxed = model["objective_scale"].get<double>() * figure_after(report, " = ") +
                             model["objective_offset"].get<double>();
      EXPECT_NEAR(statistics["relaxation"].get<double>(), relaxed, 1e-7 * relaxed);
      EXPECT_EQ(statistics["rows"], figure_after(report, "Rows:"));
      EXPECT_EQ(statistics["columns"], figure_after(report, "Columns:"));
      EXPECT_EQ(statistics["nonzeros"], figure_after(report, "Non-zeros:"));
      EXPECT_GE(statistics["root_bound"], result["objective"]);
      EXPECT_LE(statistics["root_bound"].get<double>(), relaxed * (1 + 1e-7));
      EXPECT_TRUE(statistics["seconds_to_best"].is_number());
    }
  }
}

TEST_F(SolverStudies, AnExternalSolversStatisticsAreInTheScenariosTerms) {
  const Json result =
      json("solve s.yaml --solver cbc --form paper -o r --set random.requirements=25");
  const std::string log = here_.read("r/solver.log");
  EXPECT_EQ(result["statistics"]["nodes"], figure_after(log, "Enumerated nodes:"));
  EXPECT_EQ(result["statistics"]["root_bound"],
            -figure_after(log.substr(log.find("Cuts at root node")), " to "));
  EXPECT_EQ(result["statistics"]["relaxation"], nullptr);
  EXPECT_EQ(json("solve s.yaml --solver lp_solve")["statistics"]["nodes"], nullptr);
}

TEST_F(SolverStudies, TheBuiltInSolverCountsNodesOnlyWhenItBranches) {
  here_.write("knapsack.yaml",
              "random: {requirements: 30, teams: 5, teams_per_requirement: 5, seed: 2}\n");
  const Json hard = json("solve knapsack.yaml");
  EXPECT_GT(hard["statistics"]["nodes"], 1);
  EXPECT_GT(hard["statistics"]["root_bound"], hard["objective"]);
  const Json easy = json("solve s.yaml --set random.tightness=1 --set random.imbalance=0");
  EXPECT_EQ(easy["statistics"]["nodes"], 0);
  EXPECT_EQ(easy["statistics"]["root_bound"], easy["objective"]);
}

TEST_F(SolverStudies, AGlobNamesTheInstancesAndRepeatsAreAnAxis) {
  for (const std::string seed : {"2", "1"}) {
    here_.write("a[1]/i" + seed + ".yaml", run("random --requirements 8 --seed " + seed).out);
  }
  here_.write("a[1]/study.yaml",
              "grid: {axes: {extends: '*.yaml', repeat: 2, form: [paper, tight]}}\n");
  const testing::ProgramRun done = run("grid a[1]/study.yaml -o g -j 1 --relaxation --json");
  EXPECT_THAT(done.err, ::testing::Not(::testing::HasSubstr("no effect")));
  const Json summary = Json::parse(done.out);
  ASSERT_EQ(summary["solved"], 8);
  EXPECT_EQ(summary["cells"][2]["values"],
            Json({{"extends", "i1.yaml"}, {"repeat", 2}, {"form", "paper"}}));
  EXPECT_EQ(summary["study"]["instances"], 2);
  EXPECT_EQ(summary["study"]["overlapping_cells"], 0);
  EXPECT_EQ(summary["study"]["configurations"][1]["proved"], 2);
  EXPECT_GT(summary["study"]["configurations"][0]["relaxation_gap"], 0);
  EXPECT_THAT(here_.read("g/runs.csv"),
              ::testing::HasSubstr(",search_nodes,root_bound,seconds_to_best,lp_relaxation\n"));
  for (const char* file : {"g/plot+profile.svg", "g/plot+cactus.svg", "g/summary-solvers.tex"}) {
    EXPECT_THAT(here_.read(file), ::testing::HasSubstr("tight"));
  }
  // The statistics come back from the records.
  EXPECT_EQ(json("grid g")["study"], summary["study"]);
  EXPECT_EQ(run("grid s.yaml --dry-run --axis extends=none*.yaml").err,
            "--axis:1:2: no file matches 'none*.yaml'\n");
}

TEST_F(SolverStudies, SolverOptionsAreAnAxisOfTheCommandLineOnly) {
  const std::string study = "grid s.yaml -o g --solver glpsol --axis solver_option=";
  const Json summary = json(study + "none,nopresol");
  EXPECT_EQ(summary["cells"][1]["run"]["solver"]["options"], Json::array({"nopresol"}));
  EXPECT_THAT(here_.read("g/cells/solver_option-nopresol/solver.log"),
              ::testing::HasSubstr("--nopresol"));
  EXPECT_THAT(here_.read("g/cells/solver_option-none/solver.log"),
              ::testing::Not(::testing::HasSubstr("--nopresol")));
  EXPECT_EQ(json(study + "none,nopresol,cuts")["solved"], 1);
  here_.write("shared.yaml",
              "extends: s.yaml\ngrid: {axes: {way: {variants: {a: {solver_option: x}}}}}\n");
  EXPECT_EQ(run("grid shared.yaml --dry-run").err,
            "shared.yaml:2:36: a scenario cannot choose a solver's options; give this axis with "
            "--axis\n");
}

TEST_F(SolverStudies, ASolverThatStopsEarlyAndClaimsAProofIsCaught) {
  // Taking `small` leaves no room for `large`, so no simple test of the plan shows the claim false.
  here_.write("s.yaml",
              "teams: [{id: t, capacity: 5}]\nrequirements: [{id: small, revenue: 2, effort: 3}, "
              "{id: large, revenue: 9, effort: 4}]\n");
  here_.write("hasty.yaml",
              "extends: glpsol\nprogram: sh\narguments: [-c, 'sed \"s/ -9$/ 0/\" model.mps > m; "
              "glpsol --freemps m -w {solution}; rm m']\ndefault_gap: 0\n");
  const testing::ProgramRun done =
      run("grid s.yaml -o g --form paper --solver-profile hasty.yaml --axis solver=glpk,hasty");
  EXPECT_THAT(
      done.out,
      ::testing::HasSubstr(
          "Contradiction: the cell solver = hasty claims that no plan has a value above 2"));
  EXPECT_EQ(done.err,
            "relplan: warning: another cell's plan refutes the claim of 1 cell; see the summary\n");
}

}  // namespace
}  // namespace relplan
