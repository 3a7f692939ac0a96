// What makes a report readable: its figures, its names, what it says it is, and its length.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/cli/answers.hpp"
#include "tests/cli/folder_contents.hpp"

namespace relplan::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class Presentation : public ::testing::Test {
 protected:
  Presentation() {
    work.write("b.csv",
               "id,title,revenue,effort,Status\n"
               "a,Single sign-on,13682000,6,open\nb,Chat v1.2,7000.5,5,open\nc,Export,300,4,open\n"
               "d,Twin,1,20,open\ne,Twin,1,20,open\nold,Fax,5,1,Done\n");
    work.write(
        "s.yaml",
        "teams: [{id: t, capacity: 10}]\nrequirements: {file: b.csv, done: {Status: [Done]}}\n");
  }

  Answers work;
};

TEST_F(Presentation, FiguresAreGroupedOnAPageInATerminalOrWithACurrency) {
  EXPECT_THAT(work.text({"solve", "s.yaml", "-o", "d"}), HasSubstr("value of 13682300, and"));
  EXPECT_THAT(work.read("d/report.md"), HasSubstr("value of 13682300, and"));
  EXPECT_THAT(work.read("d/report.html"), HasSubstr(">13,682,300<"));
  EXPECT_THAT(work.text({"solve", "s.yaml", "-o", "d", "--set", "currency=EUR"}),
              HasSubstr("value of 13,682,300 EUR, and"));
  EXPECT_THAT(work.read("d/report.md"), HasSubstr(" 7,000.50 |"));
  EXPECT_THAT(work.read("d/plan.csv"), HasSubstr(",yes,13682000,"));
  EXPECT_THAT(work.text({"audit", "s.yaml", "--set", "currency=EUR"}), Not(HasSubstr("13,682")));
  EXPECT_THAT(run_as_user(work, "script -qec 'relplan solve s.yaml' /dev/null").out,
              HasSubstr("value of 13,682,300, and"));
}

TEST_F(Presentation, EveryReportNamesItsInputAndWhatMakesItAWhatIf) {
  work.text({"solve", "s.yaml", "-o", "plain", "--time-limit", "9", "--set", "solver.gap=0"});
  EXPECT_THAT(work.read("plain/report.html"), HasSubstr("Input: s.yaml and b.csv"));
  EXPECT_THAT(work.read("plain/report.html"), Not(HasSubstr("What-if")));
  for (std::vector<std::string> words :
       std::vector<std::vector<std::string>>{{"solve"},
                                             {"explain"},
                                             {"alternatives"},
                                             {"frontier", "--to=11", "--from=10"},
                                             {"evaluate", "--ids=a"},
                                             {"pack"},
                                             {"grid", "--axis=currency=EUR"}}) {
    const std::string folder = words.front();
    words.insert(words.end(),
                 {"s.yaml", "-o", folder, "--set", "teams.t.capacity=11", "--formulation", "pool"});
    const std::string settings = "teams.t.capacity=11 and --formulation=pool";
    EXPECT_THAT(work.text(words), HasSubstr("Input: s.yaml and b.csv. What-if: " + settings));
    EXPECT_THAT(work.read(folder + (folder == "grid" ? "/index.html" : "/report.html")),
                HasSubstr("as it stands: " + settings));
  }
  const std::string change = work.text({"diff", "plain", "solve"});
  EXPECT_THAT(change, HasSubstr("a what-if with teams.t.capacity=11"));
  EXPECT_THAT(change, HasSubstr("enters b Chat v1.2"));
}

TEST_F(Presentation, ARequirementCanBeNamedByItsTitle) {
  EXPECT_EQ(work.json({"explain", "s.yaml", "single SIGN-ON"})["requirements"][0]["id"], "a");
  EXPECT_THAT(work.text({"evaluate", "s.yaml", "--ids", "Chat v1.2,Export"}),
              HasSubstr("Its value is 7300.5."));
  EXPECT_EQ(work.json({"solve", "s.yaml", "--set", "requirements.Chat v1.2.fixed=in"})["selected"],
            Json({"b", "c"}));
  EXPECT_EQ(work.text({"audit", "s.yaml", "--requirement", "Export"}),
            work.text({"audit", "s.yaml", "--requirement", "c"}));
  EXPECT_EQ(work.relplan({"explain", "s.yaml", "Twin"}).err,
            "relplan: 'Twin' is the title of 'd' and 'e'; name one by its id\n");
  EXPECT_EQ(work.relplan({"explain", "s.yaml", "Exprot"}).err,
            "relplan: unknown requirement 'Exprot'; did you mean 'Export'?\n");
}

TEST_F(Presentation, AFinishedRowIsNoUnknownRequirement) {
  const ProgramRun run = work.relplan({"evaluate", "s.yaml", "--ids", "old,c"});
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_THAT(run.err,
              HasSubstr("warning: 'old' is in the table, but is not planned: it is finished"));
  EXPECT_THAT(run.out, HasSubstr("Its value is 300."));
  EXPECT_THAT(work.relplan({"explain", "s.yaml", "old"}).err, HasSubstr("it is finished"));
}

TEST_F(Presentation, APoorChanceStandsBesideOptimalWithTheCostOfASaferPlan) {
  // The plan just fills the team. Without Export, which earns 300, it always fits.
  const std::string full = work.text({"solve", "s.yaml", "--set", "uncertainty.effort=0.2"});
  EXPECT_THAT(full,
              ::testing::ContainsRegex("proved optimal. Given the uncertainty of the estimates, "
                                       "its chance of fitting is about (4[7-9]|5[0-3])%"));
  EXPECT_THAT(full, HasSubstr("with a chance of close to 100%, would cost at most 300 (<0.1%)."));
  EXPECT_THAT(work.text({"solve", "s.yaml", "--set", "uncertainty.effort=0.2", "--set",
                         "requirements.a.fixed=in", "--set", "requirements.c.fixed=in"}),
              HasSubstr("What a safer plan would cost is not worked out; run relplan risk"));
  EXPECT_THAT(work.text({"solve", "s.yaml", "--set", "uncertainty.effort=0.2", "--set",
                         "teams.t.capacity=19"}),
              HasSubstr("its chance of fitting is close to 100%. Formulation"));
}

TEST_F(Presentation, ALongFrontierIsAnOutlineUnlessAProgramAsks) {
  // Each 10 days buy the next requirement, so 200 days earn 40 + 39 + ... + 21 = 610.
  std::string yaml = "teams: [{id: t, capacity: 200}]\nrequirements:\n";
  for (int j = 1; j <= 40; ++j) {
    yaml += fmt::format("  - {{id: r{0}, revenue: {0}, effort: 10}}\n", j);
  }
  work.write("s.yaml", yaml);
  const std::string text = work.text({"frontier", "s.yaml", "--from=135", "--to=265"});
  EXPECT_THAT(text, HasSubstr("65 more person-days would add 105; 65 fewer would cost 168."));
  EXPECT_THAT(text, HasSubstr("in steps of 10."));
  EXPECT_THAT(text, HasSubstr("These are 9 of 14 rows"));
  EXPECT_THAT(text, HasSubstr(" 200 200 610 200 +r21 "));
  const Json json = work.json({"frontier", "s.yaml", "--from=135", "--to=265"});
  EXPECT_EQ(json["step"], 1);
  EXPECT_EQ(json["points"][1]["to"], 149);
}

}  // namespace
}  // namespace relplan::testing
