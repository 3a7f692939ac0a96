// The commands explain, alternatives and frontier. The figures of `explain_case` are small enough
// to work out by hand.

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

constexpr const char* explain_case = R"(period: {days: 10}
teams:
  - {id: api, people: 1}
requirements:
  - {id: audit, revenue: 1, effort: 2}
  - {id: sso, revenue: 30, effort: 7, requires: [audit]}
  - {id: chat, title: <b>Chat</b>, revenue: 20, effort: 6}
  - {id: huge, revenue: 50, effort: 12}
  - {id: legacy, revenue: 4, effort: 1, fixed: out}
)";

class ExplainCommands : public ::testing::Test {
 protected:
  void SetUp() override { workspace_.write("s.yaml", explain_case); }

  ProgramRun run(const std::string& command, std::vector<std::string> flags = {}) const {
    flags.insert(flags.begin(), {command, "s.yaml"});
    return workspace_.relplan(flags);
  }

  Workspace workspace_;
};

TEST_F(ExplainCommands, ExplainsEveryRequirementAndResourceInJson) {
  const ProgramRun explained = run("explain", {"--json", "--more-days", "1,5", "-o", "out"});
  ASSERT_EQ(explained.exit_code, 0) << explained.err;
  const Json json = Json::parse(explained.out);
  EXPECT_EQ(json["objective"], 31);
  EXPECT_EQ(json["exact"], true);
  EXPECT_EQ(json["requirements"][2], Json::parse(R"({
    "id": "chat", "selected": false, "flip_cost": 10, "revenue": 20, "break_even_revenue": 30,
    "enters": ["chat"], "leaves": ["sso"], "resource_changes": [],
    "blocked_by": {"statements": [], "shortages": [{"team": "api", "days": 5}]}})"));
  EXPECT_EQ(json["requirements"][3]["flip_cost"], nullptr);
  EXPECT_EQ(json["requirements"][4]["flip_cost"], nullptr);
  EXPECT_EQ(json["one_more_person"], Json::parse(R"([{"team": "api", "days": 10, "gain": 40,
    "enters": ["chat", "huge"], "leaves": ["sso"], "resource_changes": []}])"));
  EXPECT_EQ(json["more_days"][0]["gain"], 0);
  EXPECT_EQ(json["more_days"][1]["gain"], 20);
  EXPECT_EQ(json["unfixed"],
            Json::parse(R"([{"id": "legacy", "gain": 4, "enters": ["legacy"], "leaves": [],
    "resource_changes": []}])"));

  EXPECT_EQ(workspace_.read("out/explain.json"), explained.out);
  EXPECT_THAT(workspace_.read("out/report.html"), ::testing::HasSubstr("Why these are left out"));
  EXPECT_EQ(run("check", {"out/result.json"}).exit_code, 0);
}

TEST_F(ExplainCommands, ExplainsNamedRequirementsInSentences) {
  EXPECT_THAT(run("explain", {"chat", "audit", "huge", "--only", "requirements"}).out,
              ::testing::EndsWith(R"(
chat (<b>Chat</b>) is left out
------------------------------
  - What blocks it: api is 5 days short.
  - Forcing it in costs 10.
  - Then sso would leave.
  - Its revenue is 20. The revenue above which it gets in is 30.

audit is selected
-----------------
  - What holds it: sso requires audit.
  - Forcing it out costs 11.
  - Then sso would leave; chat (<b>Chat</b>) would enter.
  - Its revenue is 1. The revenue above which it stays in is -10.

huge is left out
----------------
  - No plan can select it: api has 10 days.
)"));
}

TEST_F(ExplainCommands, NameTheConflictOfAnInfeasibleScenario) {
  std::string yaml = explain_case;
  yaml.insert(yaml.find("effort: 7"), "fixed: in, ");
  yaml.insert(yaml.find("effort: 6"), "fixed: in, ");
  workspace_.write("s.yaml", yaml);
  for (const char* command : {"explain", "alternatives", "solve"}) {
    const ProgramRun refused = run(command, {"--json"});
    EXPECT_EQ(refused.exit_code, 3) << command;
    const Json json = Json::parse(refused.out);
    EXPECT_EQ(json["conflict"], Json::parse(R"([
      {"key": "requirements.sso.fixed", "file": "s.yaml", "line": 6, "text": "sso is fixed in",
       "sources": [{"key": "requirements.sso.fixed", "file": "s.yaml", "line": 6}]},
      {"key": "requirements.chat.fixed", "file": "s.yaml", "line": 7, "text": "chat is fixed in",
       "sources": [{"key": "requirements.chat.fixed", "file": "s.yaml", "line": 7}]},
      {"key": "teams.api.capacity", "file": "s.yaml", "line": 3, "text": "api has 10 days",
       "sources": [{"key": "teams.api.people", "file": "s.yaml", "line": 3},
                   {"key": "period.days", "file": "s.yaml", "line": 1}],
       "derivation": "10 = 1 [teams.api.people, s.yaml:3] x 10 [period.days, s.yaml:1]"}])"));
    EXPECT_EQ(json["repairs"][0]["text"], "Add days: api is 5 days short.");
    EXPECT_EQ(json["repairs"][1]["statements"].size(), 1U);
  }
  EXPECT_EQ(run("frontier", {"--to", "14"}).exit_code, 3);
  EXPECT_EQ(run("frontier", {"--to", "15"}).exit_code, 0);
}

TEST_F(ExplainCommands, ListAllSelectionsWhenThereAreFewerThanAskedFor) {
  const Json json = Json::parse(run("alternatives", {"-n", "9", "--json"}).out);
  std::vector<int> values;
  for (const Json& plan : json["plans"]) {
    values.push_back(plan["objective"]);
  }
  EXPECT_THAT(values, ::testing::ElementsAre(31, 21, 20, 1, 0));
  EXPECT_EQ(json["exhausted"], true);
  EXPECT_EQ(json["plans"][1]["loss"], 10);
  workspace_.write("second.json", json["plans"][1].dump());
  EXPECT_EQ(run("check", {"second.json"}).exit_code, 0);
  EXPECT_THAT(run("alternatives", {"-n", "2"}).out, ::testing::EndsWith(R"(
     2     21    10  +chat -sso

Titles: chat (<b>Chat</b>).

  - In every plan: audit
  - In some: sso and chat (<b>Chat</b>)
)"));
}

TEST_F(ExplainCommands, TraceAndDrawTheFrontier) {
  const ProgramRun traced = run("frontier", {"-o", "out"});
  ASSERT_EQ(traced.exit_code, 0) << traced.err;
  const Json json = Json::parse(workspace_.read("out/frontier.json"));
  std::vector<std::vector<int>> rows;
  for (const Json& point : json["points"]) {
    rows.push_back({point["from"], point["to"], point["objective"]});
  }
  const std::vector<std::vector<int>> expected{{5, 5, 1},   {6, 7, 20},   {8, 8, 21},
                                               {9, 11, 31}, {12, 13, 50}, {14, 15, 51}};
  EXPECT_EQ(rows, expected);
  EXPECT_THAT(workspace_.read("out/frontier.svg"), ::testing::HasSubstr("Period (days)"));
  EXPECT_THAT(traced.out, ::testing::HasSubstr("Period (days) from 5 to 15, in steps of 1."));
}

TEST_F(ExplainCommands, ShowADelayBesideTheChangeInSelection) {
  workspace_.write("s.yaml", R"(period: {start: 2027-01-04, end: 2027-01-15}
teams: [{id: t, people: 1}]
requirements: [{id: a, revenue: 100, effort: 10}, {id: b, revenue: 8, effort: 5}]
deadline: {max_extra_days: 5, cost_per_day: 2}
)");
  const std::string delay = "5 more extra days (release on 2027-01-22, not 2027-01-15)";
  EXPECT_THAT(run("explain", {"b", "--only", "requirements"}).out, ::testing::HasSubstr(delay));
  for (const char* command : {"explain", "alternatives"}) {
    EXPECT_THAT(run(command).out, ::testing::AllOf(::testing::HasSubstr("Delay\n"),
                                                   ::testing::HasSubstr("+5 (2027-01-22)\n")));
  }
  const Json changes = Json::parse(R"([{"kind": "extra_days", "before": 0, "after": 5},
    {"kind": "release_date", "before": "2027-01-15", "after": "2027-01-22"}])");
  EXPECT_EQ(Json::parse(run("explain", {"--json"}).out)["requirements"][1]["resource_changes"],
            changes);
  EXPECT_EQ(Json::parse(run("alternatives", {"--json"}).out)["plans"][1]["resource_changes"],
            changes);

  // With 9 days, up to a Thursday, `a` needs an extra day, which is the Friday.
  const Json point = Json::parse(
      run("frontier", {"--from", "2027-01-14", "--to", "2027-01-17", "--json"}).out)["points"][0];
  EXPECT_EQ(point["from"], 9);
  EXPECT_EQ(point["from_date"], "2027-01-14");
  EXPECT_EQ(point["release_date"], "2027-01-15");
  EXPECT_EQ(point["resource_changes"],
            Json::parse(R"([{"kind": "extra_days", "before": 0, "after": 1}])"));
  EXPECT_THAT(run("frontier", {"--to", "2027-02-30"}).err, ::testing::HasSubstr("does not exist"));
}

TEST_F(ExplainCommands, ShowHiresAndTransfersBesideTheChangeInSelection) {
  workspace_.write("s.yaml", R"(teams: [{id: t, capacity: 10}, {id: u, capacity: 4}]
requirements: [{id: a, revenue: 100, effort: {t: 10}}, {id: b, revenue: 5, effort: {t: 5}}]
transfers: {efficiency: 0.5}
hiring: {offers: [{team: t, cost_per_day: 2, max_days: 9}]}
)");
  EXPECT_THAT(run("explain", {"b"}).out,
              ::testing::HasSubstr("t hires 3 more days, u lends t 4 more days."));
  EXPECT_THAT(run("alternatives", {"-n", "2"}).out,
              ::testing::ContainsRegex("Hired  Lent\n.*\n.* [+]b +[+]3 +[+]4\n"));
}

TEST_F(ExplainCommands, SayWhatTheyAssumeOfACapacityThatIsGiven) {
  workspace_.write("s.yaml", R"(period: {days: 10}
teams:
  - {id: api, people: 2, availability: 0.5}
  - {id: web, capacity: 8}
  - {id: ops, members: [{days: 4}]}
requirements: [{id: a, revenue: 7, effort: {api: 16}}]
)");
  const Json json = Json::parse(run("explain", {"--json", "--more-days", "5,6"}).out);
  EXPECT_EQ(json["one_more_person"][0]["days"], 5);
  EXPECT_EQ(json["one_more_person"][0]["gain"], 0);
  EXPECT_EQ(json["more_days"][0]["gain"], 0);
  EXPECT_EQ(json["more_days"][1]["gain"], 7);
  for (const char* command : {"explain", "frontier"}) {
    EXPECT_THAT(run(command).out,
                ::testing::AllOf(::testing::HasSubstr("The capacity of web is given outright"),
                                 ::testing::HasSubstr("The capacity of ops is given by member")));
  }
}

TEST_F(ExplainCommands, NameAndPriceRules) {
  workspace_.write("s.yaml", R"(teams: [{id: t, capacity: 10}]
requirements:
  - {id: lite, revenue: 5, effort: 1}
  - {id: full, revenue: 9, effort: 1}
  - {id: old, revenue: -20, effort: 1}
  - {id: addon, revenue: 3, effort: 1, requires_any: [old]}
rules:
  - {id: one, of: [lite, full], at_most: 1}
  - {id: cap, of: [full], measure: revenue, at_most: 8, penalty: 2}
)");
  const Json json = Json::parse(run("explain", {"--json"}).out);
  EXPECT_EQ(json["requirements"][0]["blocked_by"]["statements"][0]["key"], "rules.one");
  EXPECT_EQ(json["requirements"][0]["break_even_revenue"], 7);
  EXPECT_EQ(json["requirements"][1]["break_even_revenue"], nullptr);
  EXPECT_EQ(json["requirements"][3]["blocked_by"]["statements"][0]["key"],
            "requirements.addon.requires_any");
  EXPECT_EQ(json["rule_prices"][0]["gain"], 5);
  EXPECT_EQ(json["rule_prices"][1]["gain"], 2);
  EXPECT_THAT(run("explain", {"full"}).out,
              ::testing::HasSubstr("no break-even revenue, since a rule measures its revenue."));
}

TEST_F(ExplainCommands, ExplainARoadmapAndItsPromises) {
  workspace_.write("s.yaml",
                   R"(releases: [{id: Q1, days: 10, weight: 1}, {id: Q2, days: 10, weight: 0.5}]
teams: [{id: t, people: 1}]
requirements:
  - {id: tax, revenue: 10, effort: 10, by: Q1}
  - {id: sso, revenue: 40, effort: 10}
  - {id: bi, revenue: 8, effort: 10}
)");
  EXPECT_THAT(run("explain", {"sso"}).out,
              ::testing::HasSubstr(
                  "No plan can ship it in Q1: tax must ship by Q1 and t has 10 days in Q1."));
  const Json json = Json::parse(run("explain", {"--json"}).out);
  EXPECT_EQ(json["requirements"][1]["release"], "Q2");
  EXPECT_EQ(json["requirements"][2]["other_releases"][1]["cost"], 16);
  EXPECT_EQ(json["requirements"][2]["break_even_revenue"], 40);
  EXPECT_EQ(json["promise_prices"][0]["gain"], 15);
  EXPECT_EQ(json["one_more_person"][0]["gain"], 24);
  EXPECT_EQ(json["one_more_person"][1]["gain"], 4);

  const Json refused =
      Json::parse(run("explain", {"--json", "--set", "requirements.sso.by=Q1"}).out);
  EXPECT_EQ(refused["conflict"].size(), 3U);
  EXPECT_EQ(refused["repairs"][0]["text"], "Add days: t is 10 days short in Q1.");
  EXPECT_EQ(run("frontier").err,
            "relplan: name the release to vary with --release; the roadmap has 'Q1' and 'Q2'\n");
  EXPECT_EQ(Json::parse(run("frontier", {"--release", "Q2", "--to", "20", "--json"}).out)["points"]
                .back()["objective"],
            34);
}

TEST_F(ExplainCommands, RefuseBadRequests) {
  const auto expect_refusal = [&](const std::string& command, const std::vector<std::string>& flags,
                                  const std::string& message) {
    const ProgramRun refused = run(command, flags);
    EXPECT_EQ(refused.exit_code, 2);
    EXPECT_EQ(refused.out, "");
    EXPECT_EQ(refused.err, "relplan: " + message + "\n");
  };
  expect_refusal("explain", {"chta"}, "unknown requirement 'chta'; did you mean 'chat'?");
  expect_refusal("explain", {"--only", "x"},
                 "--only takes requirements, resources or rules, not 'x'");
  expect_refusal("explain", {"--more-days", "1,-2"},
                 "--more-days takes numbers above 0 and up to 1000000, such as 1,5,10, not '-2'");
  expect_refusal("frontier", {"--from", "9", "--to", "8"}, "--from 9 is above --to 8");
  expect_refusal("frontier", {"--team", "apj"}, "--team: unknown team 'apj'; did you mean 'api'?");
  expect_refusal("frontier", {"--team", "api", "--over", "period"},
                 "--team needs --over capacity: all teams share the period");
  expect_refusal("frontier", {"--release", "Q1"},
                 "--release needs a scenario with 'releases'; leave it out");
  expect_refusal(
      "frontier", {"--to", "2027-03-31"},
      "--to takes a date only if the period has 'start' and 'end'; give a number of days");
  expect_refusal("frontier", {"--step", "1e-17"},
                 "a step of 0.00000000000000001 is too fine for values up to 15; raise --step");
}

}  // namespace
}  // namespace relplan::testing
