#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>

#include "generator/input/tables/sheet/zip_archive.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ::testing::HasSubstr;

class RowsOfATable : public ::testing::Test, public Workspace {
 protected:
  RowsOfATable() {
    write("b.csv",
          "id,title,revenue,effort,Status\n"
          "a,Reports,100,30,Open\nb,Billing,90,30,Open\nc,Login,10,5,Done\n"
          "d,Icons,20,,Open\ne,Dark <mode>,500,,Open\nf,Typo,30,0,Open\ng,Old idea,1,1,Parked\n");
    write("s.yaml",
          "teams: [{id: dev, capacity: 40}]\n"
          "requirements: {file: b.csv, done: {Status: Done}, exclude: {Status: Parked}}\n");
  }
};

TEST_F(RowsOfATable, CheckAddsThemUpAndRanksTheDecisions) {
  EXPECT_THAT(relplan({"check", "s.yaml"}).out,
              HasSubstr("7 rows = 3 to plan + 1 finished + 2 unestimated + 1 filtered."));
  const auto rows = nlohmann::json::parse(relplan({"check", "s.yaml", "--json"}).out).at("rows");
  EXPECT_EQ(rows.at("total"), 7);
  std::string decisions;
  for (const auto& row : rows.at("decisions")) {
    decisions += row.at("id").get<std::string>() + ":" + row.at("kind").get<std::string>() + " ";
  }
  EXPECT_EQ(decisions, "e:unestimated f:zero_estimate d:unestimated ");
}

TEST_F(RowsOfATable, EveryOutputOfAPlanSaysTheSame) {
  const std::string sum =
      "7 rows = 2 planned + 1 left out + 1 finished + 2 unestimated + 1 filtered.";
  EXPECT_THAT(relplan({"solve", "s.yaml"}).out, HasSubstr(sum));
  EXPECT_THAT(relplan({"pack", "s.yaml", "-o", "o"}).out, HasSubstr(sum));
  EXPECT_THAT(read("o/report.md"), HasSubstr(sum));
  EXPECT_THAT(read("o/report.html"), HasSubstr(sum + " Not considered, for want of an estimate: "));
  EXPECT_THAT(read("o/report.html"), HasSubstr("Dark &lt;mode&gt;"));
  const std::string book = read("o/plan.xlsx");
  const ZipArchive archive(book);
  std::string parts;
  for (const std::string& name : archive.names()) {
    parts += archive.read(name).value_or("");
  }
  EXPECT_THAT(parts, HasSubstr(sum));
  EXPECT_THAT(parts, HasSubstr("Dark &lt;mode&gt;"));
}

TEST_F(RowsOfATable, AChangeThatGivesAnEffortSettlesItsRow) {
  const ProgramRun run =
      relplan({"check", "s.yaml", "--set",
               "requirements.changes=[{id: e, effort: 2, revenue: 500}, {id: f, effort: 1}, "
               "{id: new, effort: 1, revenue: 1}]"});
  EXPECT_THAT(run.out, HasSubstr("7 rows = 4 to plan + 1 finished + 1 unestimated + 1 filtered. "
                                 "The scenario adds 1 requirement."));
}

TEST_F(RowsOfATable, AnEmptyAdditionNeedsADecision) {
  const ProgramRun run =
      relplan({"check", "s.yaml", "--json", "--set", "requirements.changes=[{id: aa, fixed: in}]"});
  const auto last = nlohmann::json::parse(run.out).at("rows").at("decisions").back();
  EXPECT_EQ(last.at("id"), "aa");
  EXPECT_EQ(last.at("kind"), "empty_addition");
}

TEST_F(RowsOfATable, TheTitleOfOneThatIsLeftOutGetsTheReason) {
  EXPECT_THAT(relplan({"explain", "s.yaml", "icons"}).err,
              HasSubstr("'icons' is in the table as 'd', but is not planned: it is left out for "
                        "want of an estimate"));
}

TEST(SavedPlan, IsReadBackWhateverTheTeamsAreCalled) {
  const Workspace workspace;
  workspace.write("s.yaml",
                  R"(releases: [{id: Q1, days: 5, weight: 1}, {id: Q2, days: 5, weight: 0.5}]
teams: [{id: id, people: 1}, {id: selected, people: 1}, {id: release, people: 1}]
requirements:
  - {id: x, revenue: 8, effort: {id: 5, selected: 2, release: 3}}
  - {id: y, revenue: 4, effort: {id: 5, selected: 2}}
  - {id: z, revenue: 1, effort: {id: 5, selected: 1}})");
  ASSERT_EQ(workspace.relplan({"solve", "s.yaml", "-o", "o"}).exit_code, 0);
  for (const std::string file : {"o/plan.csv", "o/plan.xlsx"}) {
    const ProgramRun run = workspace.relplan({"evaluate", "s.yaml", file, "--json"});
    ASSERT_EQ(run.exit_code, 0) << run.err;
    EXPECT_EQ(nlohmann::json::parse(run.out).at("plan").at("objective"), 10) << file;
  }
}

}  // namespace
}  // namespace relplan::testing
