#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

std::vector<std::string> warnings_for_requirements(const std::string& requirements) {
  return parse_scenario("teams: [{id: a, capacity: 40}]\nrequirements: " + requirements).warnings;
}

TEST(Plausibility, StandInsAreNamedUntilEachIsSettled) {
  const Workspace workspace;
  workspace.write("b.csv", "ID,Priority,Points\n1,High,3\n");
  EXPECT_EQ(workspace.relplan({"init", "--from", "b.csv"}).err, "");
  const std::string advice =
      ", so the plan means little yet; put in your own, and delete each TODO\n";
  for (const char* command : {"check", "solve"}) {
    EXPECT_TRUE(workspace.relplan({command, "scenario.yaml"})
                    .err.ends_with("warning: stand-in figures remain for the working days, the "
                                   "people of the teams, 'effort_factor' and 'labels.revenue'" +
                                   advice));
  }
  EXPECT_TRUE(workspace
                  .relplan({"check", "scenario.yaml", "--set", "period.days=40", "--set",
                            "teams.team.people=3", "--set", "requirements.effort_factor=1"})
                  .err.ends_with("remain for 'labels.revenue'" + advice));
  std::string yaml = workspace.read("scenario.yaml");
  for (std::size_t at = yaml.find("TODO"); at != std::string::npos; at = yaml.find("TODO")) {
    yaml.erase(at, 4);
  }
  workspace.write("scenario.yaml", yaml);
  EXPECT_EQ(workspace.relplan({"check", "scenario.yaml"}).err, "");
}

TEST(Plausibility, NothingOfValueIsPointedOut) {
  EXPECT_EQ(
      warnings_for_requirements("[{id: x, effort: 1}]"),
      std::vector<std::string>{"scenario.yaml:2:1: warning: nothing has any value, so no plan is "
                               "better than another; give the requirements a 'revenue'"});
  EXPECT_TRUE(warnings_for_requirements(
                  "[{id: x, effort: 1}]\npackages: [{id: p, requirements: [x], bonus: 1}]")
                  .empty());
}

TEST(Plausibility, AbsurdEffortsArePointedOut) {
  const auto first_warning = [](const std::string& one, const std::string& others) {
    const auto warnings = warnings_for_requirements("[{id: x, revenue: 1, effort: " + one +
                                                    "}, {id: y, effort: " + others +
                                                    "}, {id: z, effort: " + others + "}]");
    return warnings.empty() ? "" : warnings[0].substr(0, warnings[0].find(';'));
  };
  EXPECT_EQ(
      first_warning("28800", "1"),
      "scenario.yaml:2:16: warning: 'x' takes 28800 person-days, where all teams together have 40");
  EXPECT_EQ(first_warning("240", "120"),
            "scenario.yaml:2:16: warning: most requirements take 120 person-days or more, where "
            "all teams together have 40");
  EXPECT_EQ(first_warning("0.0003", "0.0001"),
            "scenario.yaml:2:16: warning: no requirement takes more than 0.0003 person-days, which "
            "is a minute or two");
  EXPECT_EQ(first_warning("500", "30"), "");
}

}  // namespace
}  // namespace relplan::testing
