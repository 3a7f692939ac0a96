#include <gmock/gmock.h>

#include <set>

#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

const std::string solve_scenario = R"(name: Spring
period: {days: 10}
teams: [{id: api, people: 1}, {id: web, people: 2}]
requirements:
  - {id: sso, title: Single sign-on, revenue: 120, effort: {api: 20, web: 2.5}, requires: [log]}
  - {id: log, title: 監査ログ, effort: {api: 3}}
  - {id: dark, title: Zoë's dark mode, revenue: 4, effort: {web: 12}}
packages: [{id: pro, requirements: [sso, log], bonus: 8}]
transfers: {efficiency: 0.5}
hiring: {offers: [{team: api, cost_per_day: 1, max_days: 2}]}
deadline: {max_extra_days: 3, cost_per_day: 9}
)";

std::set<std::string> solve_listing(const std::filesystem::path& folder) {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    names.insert(entry.path().filename().string());
  }
  return names;
}

// api needs 23 days. Two extra days give it 12 and leave web 21 to lend, worth 10.5, so one day is
// hired. With one extra day, 11 + 9.5 and both hired days fall short.
TEST(SolveCommand, PrintsTheWholeReport) {
  const Workspace work;
  work.write("s.yaml", solve_scenario);
  const ProgramRun run = work.relplan({"solve", "s.yaml"});
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_EQ(run.err, "");
  EXPECT_EQ(run.out, R"(Spring
======

Input: s.yaml.

This plan has a value of 109, and is proved optimal.

Formulation: transfers, with dependencies, packages, hiring and deadline. Solver: glpk (relplan's
own search, on GLPK 5.0).

  Value            Amount
  Revenue             120
  Package bonuses       8
  Hiring               -1
  Later deadline      -18
  Total               109

In the release: 2 of 3
----------------------
  Id   Title           Revenue  Days  Note
  sso  Single sign-on      120  22.5  in package pro
  log  監査ログ              0     3  needed by sso

Left out: 1
-----------
  Id    Title            Revenue  Days
  dark  Zoë's dark mode        4    12

Teams, in person-days
---------------------
  Team  Own days  Lent  Borrowed  Hired  Available  Work  Spare   Load
  api         12              10      1         23    23      0   100%
  web         24   -20                           4   2.5    1.5  62.5%

Transfers, hires and extra days
-------------------------------
  - web lends 20 days to api, which count for 10 there.
  - api hires 1 day, at a cost of 1.
  - The release moves back by 2 days, at a cost of 18.

Complete packages: 1 of 1
-------------------------
  Id   Bonus
  pro      8
)");
}

TEST(SolveCommand, KeepsAResultThatCheckAccepts) {
  const Workspace work;
  work.write("s.yaml", solve_scenario);
  const ProgramRun run = work.relplan({"solve", "s.yaml", "-o", "out", "--json"});
  const Json result = Json::parse(run.out);
  EXPECT_EQ(result, Json::parse(work.read("out/result.json")));
  const Json contract = Json::parse(R"({"format": 1, "status": "optimal", "objective": 109,
      "bound": 109, "gap": 0, "formulation": "transfers", "selected": ["sso", "log"],
      "packages": ["pro"], "transfers": [{"from": "web", "to": "api", "days": 20}],
      "hired": {"api": 1}, "extra_days": 2})");
  for (const auto& entry : contract.items()) {
    EXPECT_EQ(result[entry.key()], entry.value()) << entry.key();
  }
  EXPECT_THAT(solve_listing(work.path("out")),
              ::testing::IsSupersetOf({"scenario.resolved.yaml", "model.mps", "solver.log",
                                       "solution.txt", "report.md", "report.html"}));
  EXPECT_EQ(work.relplan({"check", "out/scenario.resolved.yaml", "out/result.json"}).out,
            "The plan is valid under the transfers formulation, and has a value of 109.\n");

  const ProgramRun broken = work.relplan(
      {"check", "s.yaml", "out/result.json", "--set", "requirements.sso.effort.api=20.0000001"});
  EXPECT_EQ(broken.exit_code, 3);
  EXPECT_EQ(broken.out,
            "The plan breaks 1 rule under the transfers formulation:\n"
            "s.yaml:3:9: team 'api' needs 23.0000001 days, but has 23\n"
            "The scenario has changed since the result was made.\n");
}

TEST(CheckCommand, NamesThePlaceOfAFaultInAResult) {
  const Workspace work;
  work.write("s.yaml", solve_scenario);
  const auto error = [&](const std::string& json) {
    work.write("r.json", json);
    const ProgramRun run = work.relplan({"check", "s.yaml", "r.json"});
    EXPECT_EQ(run.exit_code, 2);
    return run.err;
  };
  EXPECT_EQ(error("{\"selected\":\n [\"log\", \"ssso\"]}"),
            "r.json:2:10: unknown requirement 'ssso'; did you mean 'sso'?\n");
  EXPECT_EQ(error(R"({"format": 3, "selected": []})"),
            "r.json:1:2: this result has format 3, but relplan 1.1.0 reads up to format 2\n");
  EXPECT_EQ(error("[]"), "r.json:1:1: this is not a result: it has no 'selected' list\n");
  EXPECT_THAT(error("{\"selected\": ["), ::testing::StartsWith("r.json:1:15: not valid JSON"));
}

TEST(SolveCommand, NeverReplacesOrDeletesAFileOfTheUsers) {
  const Workspace work;
  work.write("s.yaml", solve_scenario);
  work.write("out/notes.txt", "mine");
  ASSERT_EQ(work.relplan({"solve", "s.yaml", "-o", "out"}).exit_code, 0);
  const ProgramRun infeasible = work.relplan({"solve", "s.yaml", "-o", "out", "--formulation",
                                              "teams", "--set", "requirements.sso.fixed=in"});
  EXPECT_EQ(infeasible.exit_code, 3);
  EXPECT_FALSE(std::filesystem::exists(work.path("out/plan.csv")));
  EXPECT_EQ(work.read("out/notes.txt"), "mine");

  const std::string result_before = work.read("out/result.json");
  work.write("out/report.md", "my edits");
  const ProgramRun refused = work.relplan({"solve", "s.yaml", "-o", "out"});
  EXPECT_EQ(refused.exit_code, 2);
  EXPECT_EQ(refused.err,
            "relplan: out/report.md was not written by relplan, or was changed since; move it away "
            "or choose another folder\n");
  EXPECT_EQ(work.read("out/report.md"), "my edits");
  EXPECT_EQ(work.read("out/result.json"), result_before);
}

TEST(SolveCommand, AFailedWriteIsAnErrorAndChangesNothing) {
  const Workspace work;
  work.write("s.yaml", solve_scenario);
  ASSERT_EQ(work.relplan({"solve", "s.yaml", "-o", "out"}).exit_code, 0);
  const auto names_before = solve_listing(work.path("out"));
  const std::string result_before = work.read("out/result.json");
  // Room for the model and the solution, but not for the HTML report.
  const ProgramRun run =
      work.run({"sh", "-c", R"(ulimit -f 16; exec "$0" solve s.yaml -o out --set name=x)",
                program_path().string()});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.err, ::testing::EndsWith("report.html: File too large\n"));
  EXPECT_EQ(solve_listing(work.path("out")), names_before);
  EXPECT_EQ(work.read("out/result.json"), result_before);

  const ProgramRun full =
      work.run({"sh", "-c", R"("$0" solve s.yaml >/dev/full)", program_path().string()});
  EXPECT_EQ(full.exit_code, 1);
  EXPECT_EQ(full.err, "relplan: cannot write to standard output: No space left on device\n");
}

TEST(SolveCommand, ALongBacklogIsCutUnlessAllIsAsked) {
  const Workspace work;
  const std::string scenario = source_path("tests/cases/company-99x17.yaml").string();
  const std::string cut = work.relplan({"solve", scenario, "--formulation", "pool"}).out;
  const std::string all = work.relplan({"solve", scenario, "--formulation", "pool", "--all"}).out;
  EXPECT_THAT(cut, ::testing::HasSubstr("more, with no higher revenue; --all lists them."));
  for (int j = 0; j < 99; ++j) {
    EXPECT_THAT(all, ::testing::HasSubstr("R" + std::to_string(j) + " "));
  }
}

TEST(CommandLine, MistakesExitTwoWithAHint) {
  const Workspace work;
  work.write("s.yaml", solve_scenario);
  const auto error = [&](const std::vector<std::string>& words) {
    const ProgramRun run = work.relplan(words);
    EXPECT_EQ(run.exit_code, 2);
    return run.err.substr(0, run.err.find('\n'));
  };
  EXPECT_EQ(error({"slove"}), "relplan: unknown command 'slove'; did you mean 'solve'?");
  EXPECT_EQ(error({"solve"}), "relplan: solve needs SCENARIO");
  EXPECT_EQ(error({"solve", "s.yaml", "--timelimit=3"}),
            "relplan: solve has no option '--timelimit'; did you mean '--time-limit'?");
  EXPECT_EQ(error({"solve", "s.yaml", "--gap", "5"}),
            "relplan: --gap must be between 0 and 1, not 5");
  EXPECT_EQ(error({"solve", "s.yaml", "--extensions", "hiring,package"}),
            "relplan: unknown extension 'package'; did you mean 'packages'?");
  EXPECT_EQ(error({"solve", "s.yaml", "t.yaml"}), "relplan: unexpected argument 't.yaml'");
  EXPECT_THAT(work.relplan({"solve", "--help"}).out,
              ::testing::HasSubstr("Examples:\n  relplan solve"));
  EXPECT_THAT(work.relplan({"--version"}).out, ::testing::StartsWith("relplan 1.1.0 (GLPK "));
}

}  // namespace
}  // namespace relplan::testing
