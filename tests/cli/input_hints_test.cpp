#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ::testing::HasSubstr;

class InputHints : public ::testing::Test {
 protected:
  InputHints() {
    work.write("s.yaml", R"(period: {days: 10}
teams: [{id: web, people: 2, capacity: 18}, {id: api, people: 1}]
requirements:
  - {id: v1.2, revenue: 100, effort: {web: 18}, requires: [b]}
  - {id: b, revenue: 80, effort: {api: 10}}
transfers: {pairs: [{from: api, to: web, efficiency: 0.5}]}
hiring: {offers: [{team: web, cost_per_day: 1, max_days: 2}]}
)");
    work.write("backlog.csv", "id,revenue,effort\nsso,5,1\n");
    work.write("t.yaml", "teams: [{id: t, capacity: 3}]\nrequirements: {file: backlog.csv}\n");
  }

  std::string said(const std::vector<std::string>& arguments, int exit_code) const {
    const ProgramRun run = work.relplan(arguments);
    EXPECT_EQ(run.exit_code, exit_code) << run.err;
    return run.err;
  }

  Workspace work;
};

TEST_F(InputHints, PeopleAndDaysThatACapacityOverrulesDrawAWarning) {
  EXPECT_THAT(said({"solve", "s.yaml", "--set", "teams.web.people=3"}, 0), HasSubstr("capacity"));
  EXPECT_THAT(said({"grid", "s.yaml", "--axis", "period.days=10,15", "-o", "g"}, 0),
              HasSubstr("capacity"));
  EXPECT_EQ(said({"solve", "s.yaml", "--set", "teams.api.people=3"}, 0), "");
}

TEST_F(InputHints, ASettingThatTheModelIgnoresDrawsAWarningWithTheReason) {
  const std::vector<std::array<std::string, 3>> cases{
      {"transfers.unit=2", "--formulation=teams",
       "no team lends people under the formulation teams"},
      {"hiring.budget=1", "--extensions=dependencies", "--extensions leaves out hiring"},
      {"requirements.b.excludes=[v1.2]", "--extensions=hiring",
       "--extensions leaves out dependencies"},
      {"formulation=pool", "--formulation=teams", "--formulation takes its place"},
      {"uncertainty.effort=0.2", "--json", "only reports, 'relplan risk'"}};
  for (const auto& [setting, flag, reason] : cases) {
    for (const char* command : {"solve", "alternatives", "audit"}) {
      EXPECT_THAT(said({command, "s.yaml", "--set", setting, flag}, 0),
                  HasSubstr("warning: this has no effect, since " + reason));
    }
  }
  EXPECT_EQ(said({"solve", "s.yaml", "--set", "transfers.unit=2", "--set", "hiring.budget=1"}, 0),
            "");
  EXPECT_EQ(said({"risk", "s.yaml", "--set", "uncertainty.effort=0.2"}, 0), "");
  EXPECT_EQ(said({"solve", "s.yaml", "--set", "uncertainty.effort=0.2"}, 0), "");
}

TEST_F(InputHints, ATableInPlaceOfAScenarioPointsToInit) {
  work.write("colons.CSV", "Summary,Note\nLogin: fast,\"a\"b\n");
  work.write("book.xlsx", std::string("PK\3\4\0\0", 6));
  work.write("export.txt", "id;revenue\na;3\n");
  for (const char* table : {"backlog.csv", "colons.CSV", "book.xlsx", "export.txt"}) {
    EXPECT_THAT(said({"solve", table}, 2), HasSubstr("relplan init --from"));
    EXPECT_THAT(said({"grid", table, "-o", "g"}, 2), HasSubstr("relplan init --from"));
  }
  work.write("odd.csv", work.read("s.yaml"));
  said({"solve", "odd.csv"}, 0);
}

TEST_F(InputHints, TheMistypedPartOfAKeyIsBlamed) {
  const std::vector<std::array<std::string, 3>> cases{
      {"t.yaml", "requirements.sso.revenu=3", "unknown key 'revenu'"},
      {"t.yaml", "requirements.sso.efort.t=3", "unknown key 'efort'"},
      {"t.yaml", "requirements.sso.colour=3", "unknown key 'colour'"},
      {"t.yaml", "requirements.ssso.revenue=3", "unknown requirement 'ssso'; did you mean 'sso'?"},
      {"t.yaml", "requirements.shet=3", "unknown key 'shet'"},
      {"s.yaml", "requirements.v1.3.revenue=3", "no entry 'v1.3'; did you mean 'v1.2'?"},
      {"s.yaml", "requirements.v1.2.revenu=3", "unknown key 'revenu'"},
      {"s.yaml", "transfers.pairs.api.wbe.efficiency=1",
       "no entry 'api.wbe'; did you mean 'api.web'?"}};
  for (const auto& [scenario, setting, blame] : cases) {
    EXPECT_THAT(said({"solve", scenario, "--set", setting}, 2), HasSubstr(blame));
  }
}

TEST_F(InputHints, OnlyAShareIsToBeWrittenAsAFraction) {
  EXPECT_THAT(said({"solve", "s.yaml", "--set", "transfers.efficiency=70%"}, 2),
              HasSubstr("0.7 for 70%"));
  for (const char* amount : {"hiring.budget=10%", "requirements.b.effort.api=50%"}) {
    EXPECT_THAT(said({"solve", "s.yaml", "--set", amount}, 2), HasSubstr("cannot be a share"));
  }
}

}  // namespace
}  // namespace relplan::testing
