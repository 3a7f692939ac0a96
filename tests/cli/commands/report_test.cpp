#include <gmock/gmock.h>

#include <algorithm>
#include <tuple>

#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// Each solves the model file `$0`, which has that extension, and writes `sol`.
const std::vector<std::pair<std::string, std::string>> foreign_runs{
    {"glpsol --freemps $0 -w sol", "mps"},
    {"glpsol --freemps $0 -o sol", "mps"},
    {"glpsol --mps $0 -w sol", "fixed.mps"},
    {"glpsol --lp $0 -w sol", "lp"},
    {"glpsol --math $0 -d ${0%mod}dat -w sol", "mod"},
    {"glpsol --math $0 -d ${0%mod}dat -o sol", "mod"},
    {"cbc $0 -solve -solution sol", "mps"},
    {"cbc $0 -solve -solution sol", "fixed.mps"},
    {"cbc $0 -solve -printingOptions all -solution sol", "lp"},
    {"lp_solve -fmps $0 -S3 > sol", "mps"},
    {"lp_solve -mps $0 > sol", "fixed.mps"},
    {"lp_solve -fmps $0 -S4 | sed 's/$/\\r/' | iconv -t UTF-16 > sol", "mps"},
    {"symphony -F $0 > sol", "mps"},
    {"symphony -L $0 > sol", "lp"}};

/// Gives cbc's answer as an AMPL solver would.
constexpr const char* ampl_run = R"(cbc ${0%nl}mps -solve -solution cbc.sol
    n=$(wc -l < ${0%nl}col); rows=$(($(wc -l < ${0%nl}row) - 1))
    printf '%s\n' Solved '' Options 3 1 1 0 $rows 0 $n $n > sol
    awk 'NR == FNR {v[$2] = $3; next} {print v[$1] + 0}' cbc.sol ${0%nl}col >> sol
    echo objno 0 0 >> sol)";

/// The small case, whose optima are 182, 147 and 182, with its models in `m/`.
class ReportCommand : public ::testing::Test, protected Workspace {
 protected:
  void SetUp() override {
    std::filesystem::copy_file(source_path("tests/cases/small.yaml"), path("s.yaml"));
    ASSERT_EQ(relplan({"generate", "s.yaml", "-o", "m", "--format", "mps,fixed-mps,lp,ampl,nl"})
                  .exit_code,
              0);
  }

  /// Runs `command`, which solves the file `$0` and writes `sol`.
  void solve_elsewhere(const std::string& command, const std::string& model) const {
    std::filesystem::remove(path("sol"));
    run({"sh", "-c", command, model});
  }

  ProgramRun report(const std::string& model, const std::vector<std::string>& more = {}) const {
    std::vector<std::string> words{"report", "s.yaml",     "--model", model,
                                   "--json", "--solution", "sol"};
    words.insert(words.end(), more.begin(), more.end());
    return relplan(words);
  }

  /// "optimal 147", or the error.
  std::string outcome(const std::string& model, const std::vector<std::string>& more = {}) const {
    const ProgramRun done = report(model, more);
    if (!done.err.empty()) {
      return std::to_string(done.exit_code) + " " + done.err;
    }
    const Json result = Json::parse(done.out);
    return result["status"].get<std::string>() + " " + result["objective"].dump();
  }
};

TEST_F(ReportCommand, ReadsEachSolversAnswerToEachFormat) {
  for (const auto& [command, extension] : foreign_runs) {
    solve_elsewhere(command, "m/transfers-base." + extension);
    EXPECT_EQ(outcome("m/transfers-base." + extension), "optimal 182") << command;
  }
}

TEST_F(ReportCommand, ReadsRoadmapsAndRulesBackFromEachSolverAndFormat) {
  // One fits in each release, and `x[1]` needs `a` first: 5 + 20 / 2, less 1 for the soft rule.
  const std::string roadmap = R"(
releases: [{id: Q 1, weight: 1}, {id: "2", weight: 0.5}]
teams: [{id: t, capacity: 4}, {id: u, capacity: 2}]
requirements:
  - {id: a, revenue: 5, effort: {t: 5}, by: "2"}
  - {id: "x[1]", revenue: 20, effort: {t: 5}, after: [a], requires_any: [a, c]}
  - {id: c, revenue: 6, effort: {t: 5}}
rules: [{id: one, at_most: 1, penalty: 1}, {id: each, at_least: 1, each_release: true}])";
  // `a` is needed, and then there is room for one more: 5 + 20, less 1.5.
  const std::string release = R"(
teams: [{id: t, capacity: 9}, {id: u, capacity: 2}]
requirements:
  - {id: a, revenue: 5, effort: {t: 5}}
  - {id: b, revenue: 20, effort: {t: 5}, requires_any: [a, c]}
  - {id: c, revenue: 6, effort: {t: 5}}
rules: [{id: one, at_most: 0.5, penalty: 1}, {id: half, of: [a], at_least: 50%}])";
  // With preprocessing, cbc 2.10.8 calls a plan that breaks two rows of `release` optimal.
  const std::string plain_cbc = R"(cbc() { m=$1; shift; command cbc $m -preprocess off "$@"; }; )";
  for (const auto& [yaml, form, expected] : {std::tuple(roadmap, "paper", "optimal 14"),
                                             {roadmap, "tight", "optimal 14"},
                                             {release, "paper", "optimal 23.5"}}) {
    write("s.yaml", yaml);
    ASSERT_EQ(relplan({"generate", "s.yaml", "-o", "m", "--formulation", "transfers", "--form",
                       form, "--format", "mps,fixed-mps,lp,ampl,nl"})
                  .exit_code,
              0);
    for (const auto& [command, extension] : foreign_runs) {
      solve_elsewhere(plain_cbc + command, "m/transfers-all." + extension);
      EXPECT_EQ(outcome("m/transfers-all." + extension), expected) << command << ' ' << form;
    }
    solve_elsewhere(plain_cbc + ampl_run, "m/transfers-all.nl");
    EXPECT_EQ(outcome("m/transfers-all.nl"), expected) << form;
  }
}

TEST_F(ReportCommand, KeepsTheSelectionAndSaysEverywhereWhatItDroppedOrLeftOut) {
  write("s.yaml", R"(
releases: [{id: Q1, weight: 1}, {id: Q2, weight: 1}]
teams: [{id: t, capacity: 10}, {id: u, capacity: 5}]
requirements: [{id: a, revenue: 9, effort: {t: 5}}, {id: debt, effort: {t: 3}}]
rules: [{id: few, at_most: 1}])");
  relplan({"generate", "s.yaml", "-o", "m"});
  write("sol", "shipped_a.Q2 1\nshipped_debt.Q2 1\nmove_u.t.Q1 2\n");
  const Json result = Json::parse(report("m/transfers-base.lp", {"-o", "out"}).out);
  EXPECT_EQ(result["releases"][1]["selected"], Json::array({"a", "debt"}));
  EXPECT_EQ(result["transfers"], Json::array());
  EXPECT_EQ(result["notes"].size(), 1);
  std::string printed =
      relplan({"report", "s.yaml", "--model", "m/transfers-base.lp", "--solution", "sol"}).out;
  std::ranges::replace(printed, '\n', ' ');
  for (const std::string& text : {printed, read("out/report.md"), read("out/report.html")}) {
    EXPECT_THAT(text, ::testing::HasSubstr("that its selection can do without"));
    EXPECT_THAT(text, ::testing::HasSubstr("What the scenario says of rules was left out."));
  }
}

TEST_F(ReportCommand, KeepsASelectedRequirementThatEarnsNothing) {
  write("s.yaml",
        "teams: [{id: t, capacity: 10}]\nrequirements: [{id: a, revenue: 9, effort: 5}, {id: debt, "
        "effort: 3}]\n");
  relplan({"generate", "s.yaml", "-o", "m"});
  write("sol", "select_a 1\nselect_debt 1\n");
  EXPECT_EQ(Json::parse(report("m/teams-base.lp").out)["selected"], Json::array({"a", "debt"}));
}

TEST_F(ReportCommand, APlanOfLpSolveInCentsIsReportedEvenIfItsProofFails) {
  write("s.yaml", R"(
period: {days: 60}
teams: [{id: t0, people: 1}, {id: t1, people: 1}, {id: t2, people: 1}]
requirements:
  - {id: r0, revenue: 1151823.61, effort: {t2: 23.75, t0: 38.75}}
  - {id: r1, revenue: 27994.00, effort: {t2: 1.0}}
  - {id: r2, revenue: 1293583.94, effort: {t0: 34.75, t1: 35.25}}
  - {id: r3, revenue: 1421991.14, effort: {t0: 33.5, t2: 25.0}}
  - {id: r4, revenue: 339771.63, effort: {t0: 38.0}}
  - {id: r5, revenue: 2658115.69, effort: {t1: 25.5, t2: 37.0, t0: 28.5}}
transfers: {efficiency: 0.7})");
  const ProgramRun solved = relplan({"solve", "s.yaml", "--solver", "lp_solve", "--json"});
  ASSERT_EQ(solved.exit_code, 0) << solved.err;
  EXPECT_EQ(Json::parse(solved.out)["objective"],
            Json::parse(relplan({"solve", "s.yaml", "--json"}).out)["objective"]);
}

TEST_F(ReportCommand, ReadsAnAmplSolutionInTheOrderOfTheNlFile) {
  solve_elsewhere(ampl_run, "m/transfers-base.nl");
  EXPECT_EQ(outcome("m/transfers-base.nl"), "optimal 182");
  EXPECT_EQ(outcome("m/transfers-base.nl", {"--cross-check", "0"}), "feasible 182");
}

TEST_F(ReportCommand, ReadsWhatSolveKeptAndSavesItsOwn) {
  for (const std::string solver : {"glpk", "symphony"}) {
    relplan({"solve", "s.yaml", "--solver", solver, "-o", solver});
    write("sol", read(solver + "/solution.txt"));
    EXPECT_EQ(outcome(solver + "/model.mps", {"--cross-check=0", "-o", "again"}), "optimal 182");
    EXPECT_EQ(Json::parse(read("again/result.json"))["solver"]["name"], solver);
    EXPECT_EQ(read("again/model.mps"), read(solver + "/model.mps"));
    EXPECT_EQ(relplan({"check", "s.yaml", "again/result.json"}).exit_code, 0);
  }
}

TEST_F(ReportCommand, RefusesAnotherModelsSolution) {
  solve_elsewhere("glpsol --freemps $0 -w sol", "m/teams-base.mps");
  EXPECT_EQ(outcome("m/teams-base.mps"), "optimal 147");
  EXPECT_EQ(outcome("m/pool-base.mps"),
            "2 sol:1:1: the solution has 3 rows and the model 1: it is cut short, or belongs to "
            "another model\n");
  // cbc's file fits `pool` in every respect but that it is not its optimum.
  solve_elsewhere("cbc $0 -solve -solution sol", "m/teams-base.mps");
  EXPECT_EQ(
      outcome("m/pool-base.mps"),
      "5 relplan: cbc failed: the solution calls a plan of value 147 optimal, but a plan of value "
      "182 exists: it belongs to another model, or the solver erred\n");
  solve_elsewhere("cbc $0 -solve -solution sol", "m/pool-base.mps");
  EXPECT_THAT(outcome("m/teams-base.mps"),
              ::testing::StartsWith("5 relplan: cbc failed: its plan does not pass the check: "));
}

TEST_F(ReportCommand, RefusesAChangedScenarioOrModel) {
  solve_elsewhere("cbc $0 -solve -solution sol", "m/teams-base.mps");
  write("s.yaml", "# A comment changes nothing.\n" + read("s.yaml"));
  EXPECT_EQ(outcome("m/teams-base.mps"), "optimal 147");
  EXPECT_EQ(outcome("m/teams-base.mps", {"--set", "teams.A.people=2"}),
            "2 m/teams-base.mps:1:1: this model was generated from another scenario, or s.yaml has "
            "changed since; use the same scenario and --set values, or generate and solve it "
            "again\n");
  run({"sed", "-i", "s/RHS capacity_B 60/RHS capacity_B 59/", "m/teams-base.mps"});
  EXPECT_THAT(outcome("m/teams-base.mps"),
              ::testing::MatchesRegex("2 m/teams-base.mps:[0-9]+:1: this is not the model that the "
                                      "scenario gives, which has 'RHS capacity_B 60' here; .*"));
  run({"sed", "-i", "/^[^#]/s/100/101/", "m/teams-base.dat"});
  EXPECT_THAT(outcome("m/teams-base.mod"), ::testing::StartsWith("2 m/teams-base.dat:"));
}

TEST_F(ReportCommand, AStopWithinAGapOrALimitIsNotOptimal) {
  solve_elsewhere("lp_solve -fmps $0 -ga 1000 -S3 > sol", "m/transfers-base.mps");
  EXPECT_THAT(outcome("m/transfers-base.mps"), ::testing::StartsWith("feasible "));
  solve_elsewhere("cbc $0 -solve -solution sol; sed -i '1s/Optimal/Stopped on time/' sol",
                  "m/teams-base.mps");
  write("log", "Lower bound: -150.000\n");
  const Json result = Json::parse(report("m/teams-base.mps", {"--log", "log"}).out);
  EXPECT_EQ(result["status"], "feasible");
  EXPECT_EQ(result["bound"], 150);
}

TEST_F(ReportCommand, BelievesInfeasibleOnlyWhereItIsTrue) {
  const std::string fixed = "--set=requirements.R12.fixed=in";
  const std::string clash = "--set=requirements.R25.fixed=in";
  relplan({"generate", "s.yaml", "-o", "m", fixed, clash});
  solve_elsewhere("lp_solve -fmps $0 > sol", "m/teams-base.mps");
  EXPECT_EQ(report("m/teams-base.mps", {fixed, clash}).exit_code, 3);
  EXPECT_THAT(outcome("m/transfers-base.mps", {fixed, clash}),
              ::testing::StartsWith("5 relplan: lp_solve failed: the solution says that there is "
                                    "no plan, but a plan of value "));
}

}  // namespace
}  // namespace relplan::testing
