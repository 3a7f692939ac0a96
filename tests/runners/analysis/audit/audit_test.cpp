#include "runners/analysis/audit/audit.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <deque>

#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "runners/analysis/audit/outline.hpp"
#include "runners/render/document/document.hpp"
#include "tests/generator/writers/samples.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

constexpr const char* audited_scenario = R"(name: Spring
teams:
  - {id: api, capacity: 10}
  - {id: web, capacity: 4.5}
requirements:
  - {id: sso, title: Single sign-on, revenue: 12, effort: {api: 6, web: 2}, requires: [log]}
  - {id: log, revenue: -1, effort: {api: 1.5}}
  - {id: skin, revenue: 3, effort: {web: 3}}
)";

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

std::vector<std::string> names_in(const Json& list) {
  std::vector<std::string> names;
  for (const Json& entry : list) {
    names.push_back(entry.at("name"));
  }
  return names;
}

class Audits : public ::testing::Test {
 protected:
  const ReleaseModel& model_of(const std::string& yaml, Form form = Form::paper,
                               std::string_view file = "spring.yaml") {
    const Scenario& scenario = scenarios_.emplace_back(parse_scenario(yaml, file));
    return models_.emplace_back(
        build_model(scenario, {scenario.default_variant(), form, {}, recorded_figures(scenario)}));
  }

 private:
  std::deque<Scenario> scenarios_;
  std::deque<ReleaseModel> models_;
};

TEST_F(Audits, TextTracesEachRowToThePaperAndTheScenario) {
  const ReleaseModel& model = model_of(audited_scenario);
  Plan plan = Plan::empty(*model.scenario);
  plan.selected = selection_of({true, true, true});
  Audit audit = audit_model(model);
  audit.plan = figures_of(model, plan, "result.json");
  const std::string text = render_audit(audit, AuditFormat::text);
  EXPECT_THAT(text, HasSubstr("the plan of result.json has a value of 14 and breaks 1 row."));
  EXPECT_THAT(text, ::testing::EndsWith(R"(
Rows
----
An expanded row has all its columns on the left and a number on the right.

requires (1 row)
Requirement j is selected only with requirement k. From equation (5) of the paper.

    x[j] <= x[k]        (5)

  requires_sso.log: requirement 'sso', requirement 'log'; spring.yaml:6; activity 0, slack 0, binding
      select_sso - select_log <= 0

capacity (2 rows)
No team plans more work than it has days. From equation (2) of the paper.

    sum_j a[i,j] x[j] <= m[i]        (2)

  capacity_api: team 'api'; spring.yaml:3; activity 7.5, slack 2.5
      6 select_sso + 1.5 select_log <= 10
  capacity_web: team 'web'; spring.yaml:4; activity 5, slack -0.5, BROKEN
      2 select_sso + 3 select_skin <= 4.5

Columns
-------
  Column       Range   Objective  Value  Source         About
  select_sso   0 or 1         12      1  spring.yaml:6  requirement 'sso': Single sign-on
  select_log   0 or 1         -1      1  spring.yaml:7  requirement 'log'
  select_skin  0 or 1          3      1  spring.yaml:8  requirement 'skin'

Sources
-------
In brackets: the key of a figure and the place where it was last set, or the name of a derived
figure. A number that is not listed belongs to its formula.

Objective and ranges:

  - select_sso: 12 [requirements.sso.revenue, spring.yaml:6]
  - select_log: -1 [requirements.log.revenue, spring.yaml:7]
  - select_skin: 3 [requirements.skin.revenue, spring.yaml:8]

Row capacity_api:

  - select_sso: 6 [requirements.sso.effort.api, spring.yaml:6]
  - select_log: 1.5 [requirements.log.effort.api, spring.yaml:7]
  - right side: 10 [teams.api.capacity, spring.yaml:3]

Row capacity_web:

  - select_sso: 2 [requirements.sso.effort.web, spring.yaml:6]
  - select_skin: 3 [requirements.skin.effort.web, spring.yaml:8]
  - right side: 4.5 [teams.web.capacity, spring.yaml:4]
)"));
}

TEST_F(Audits, JsonHoldsEachRowWithItsPlace) {
  const Json json = audit_json(audit_model(model_of(audited_scenario)));
  EXPECT_EQ(json.at("format"), 1);
  EXPECT_EQ(json.at("rows").at(2), Json::parse(R"({"name": "capacity_web", "family": "capacity",
      "about": [{"kind": "team", "id": "web"}], "sense": "<=", "bound": 4.5, "unit": 1,
      "file": "spring.yaml", "line": 4,
      "sources": [{"key": "teams.web.capacity", "file": "spring.yaml", "line": 4}],
      "terms": [
        {"column": "select_sso", "coefficient": 2,
         "sources": [{"key": "requirements.sso.effort.web", "file": "spring.yaml", "line": 6}]},
        {"column": "select_skin", "coefficient": 3,
         "sources": [{"key": "requirements.skin.effort.web", "file": "spring.yaml", "line": 8}]}]})"));
  EXPECT_EQ(json.at("families").at(1).at("equation"), "(2)");
}

TEST_F(Audits, FiltersJoinByOrWithinAKindAndByAndAcrossKinds) {
  const auto rows = [&](const AuditFilter& filter, const std::string& yaml = audited_scenario) {
    return names_in(audit_json(audit_model(model_of(yaml), filter)).at("rows"));
  };
  EXPECT_THAT(rows({.families = {"capacity"}}), ElementsAre("capacity_api", "capacity_web"));
  EXPECT_THAT(rows({.teams = {"web"}}), ElementsAre("capacity_web"));
  EXPECT_THAT(rows({.requirements = {"log"}}), ElementsAre("requires_sso.log", "capacity_api"));
  EXPECT_THAT(rows({.requirements = {"log", "skin"}}), ::testing::SizeIs(3));
  EXPECT_THAT(rows({.teams = {"web"}, .requirements = {"log"}}), IsEmpty());
  EXPECT_THAT(rows({.teams = {"web"}}, audited_scenario + std::string("formulation: pool\n")),
              ElementsAre("pool"));
  EXPECT_THAT(rows({.packages = {"p"}},
                   audited_scenario + std::string("packages: [{id: p, requirements: [log]}]\n")),
              ElementsAre("package_needs_p.log", "package_follows_p"));
  EXPECT_THAT(
      names_in(audit_json(audit_model(model_of(audited_scenario), {.families = {"requires"}}))
                   .at("columns")),
      ElementsAre("select_sso", "select_log"));
}

TEST_F(Audits, AFilterWithAnUnknownNameIsRefused) {
  const auto expect_refusal = [&](const AuditFilter& filter, const char* message) {
    EXPECT_THAT([&] { audit_model(model_of(audited_scenario), filter); },
                ::testing::ThrowsMessage<Error>(::testing::StrEq(message)));
  };
  expect_refusal(
      {.families = {"capacty"}},
      "--family: this model has no family 'capacty', only requires and capacity; did you "
      "mean 'capacity'?");
  expect_refusal({.teams = {"API"}}, "--team: the scenario has no team 'API'; did you mean 'api'?");
  expect_refusal({.requirements = {"billing"}},
                 "--requirement: the scenario has no requirement 'billing'");
}

/// The exact check shares no code with the model, so its accounts are an independent source.
void expect_figures_match_check(const ReleaseModel& model, const Result& result) {
  const PlanFigures figures = figures_of(model, *result.plan, "");
  EXPECT_TRUE(figures.faithful);
  EXPECT_EQ(figures.objective, result.objective());
  for (std::size_t index = 0; index < model.linear.rows.size(); ++index) {
    const Row& row = model.linear.rows[index];
    const Decimal slack = slack_of(row, figures.activities[index]);
    EXPECT_FALSE(is_broken(row, figures.activities[index])) << row.family->name;
    if (model.options.form == Form::tight) {
      continue;
    }
    if (row.family->name == "pool") {
      EXPECT_EQ(slack, result.assessment.total.spare());
    } else if (row.family->name == "capacity" || row.family->name == "work") {
      EXPECT_EQ(slack, result.assessment.teams[row.about[0].index].spare());
    }
  }
}

TEST_F(Audits, ASolvedPlanBreaksNoRowAndItsSlackIsTheCheckedSpare) {
  int plans = 0;
  for (std::uint32_t seed = 0; seed < 36; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario =
        parse_scenario(random_scenario_yaml(seed) +
                       fmt::format("robust: {{budget: {}, overrun: 0.25}}\n", seed % 4) +
                       "baseline: {selected: [r0], change_cost: 0.5}\n");
    const Variant variant{static_cast<Formulation>(seed % 3), scenario.extensions()};
    if (const Result result = solve_with_glpk(scenario, variant); result.plan) {
      ++plans;
      expect_figures_match_check(build_model(scenario, {variant, Form::paper}), result);
      expect_figures_match_check(build_model(scenario, {variant, Form::tight}), result);
    }
  }
  EXPECT_GE(plans, 18);
}

/// A rule's rows have the slack that its account gives, and a capacity row that of its release.
void expect_slack_of_account(const Row& row, Decimal slack, const Scenario& scenario,
                             const Assessment& figures) {
  const auto* const release = std::ranges::find(row.about, Subject::Kind::release, &Subject::kind);
  const std::string_view family = row.family->name;
  if (family == "pool" || family == "capacity" || family == "work") {
    const ReleaseAccount& account =
        figures.releases[release != row.about.end() ? release->index : 0];
    EXPECT_EQ(slack,
              (family == "pool" ? account.total : account.teams[row.about[0].index]).spare());
  }
  for (const RuleAccount& account : figures.rules) {
    if (family.starts_with("rule_") && account.rule == row.about[0].index &&
        (release == row.about.end() || release->index == account.span.last)) {
      const Rule& rule = scenario.rules[account.rule];
      const Rule::Limit& limit = family == "rule_most" ? *rule.at_most : *rule.at_least;
      const Decimal above = account.measure - limit.value * (limit.is_share ? account.whole : 1);
      const Decimal room = family == "rule_most" ? -above : above;
      EXPECT_EQ(slack, rule.penalty ? std::max<Decimal>(room, 0) : room) << rule.id;
    }
  }
}

/// Rows break just when the check finds fault, and otherwise the figures are the check's.
void expect_audit_agrees(const ReleaseModel& model, const Plan& plan) {
  const PlanFigures figures = figures_of(model, plan, "");
  bool broken = false;
  for (std::size_t index = 0; index < model.linear.rows.size(); ++index) {
    const Row& row = model.linear.rows[index];
    broken = broken || is_broken(row, figures.activities[index]);
    if (model.options.form == Form::paper) {
      expect_slack_of_account(row, slack_of(row, figures.activities[index]), *model.scenario,
                              figures.assessment);
    }
  }
  EXPECT_EQ(broken || !figures.faithful, !figures.assessment.valid());
  if (figures.assessment.valid()) {
    EXPECT_EQ(figures.objective, figures.assessment.objective());
  }
}

TEST_F(Audits, RulesAndRoadmapsHaveTheChecksFiguresInBothForms) {
  int plans = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario =
        parse_scenario(random_scenario_yaml(seed, {.max_requirements = 5,
                                                   .rules = true,
                                                   .outlook = true,
                                                   .max_releases = seed % 4 == 0 ? 0 : 3}));
    const Variant variant{static_cast<Formulation>(seed % 3), scenario.extensions()};
    const Result result = solve_with_glpk(scenario, variant);
    if (!result.plan) {
      continue;
    }
    ++plans;
    const ReleaseModel paper = build_model(scenario, {variant, Form::paper});
    expect_audit_agrees(paper, *result.plan);
    expect_audit_agrees(build_model(scenario, {variant, Form::tight}), *result.plan);
    for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
      Plan other = *result.plan;
      other.selected.set(j, other.selected.release_of(j) == 0 ? never : 0);
      expect_audit_agrees(paper, other);
    }
  }
  EXPECT_GE(plans, 40);
}

constexpr const char* audited_roadmap = R"(
releases: [{id: Q1, weight: 1}, {id: Q2, weight: 0.5}]
teams: [{id: t, capacity: 4}]
requirements:
  - {id: a, revenue: 5, effort: 3, by: Q1}
  - {id: b, revenue: 9, effort: 3, after: [a], requires_any: [a, c], excludes: [c]}
  - {id: c, not_before: Q2}
packages: [{id: p, requirements: [a, b], bonus: 1}]
baseline: {selected: [a], change_cost: 1}
rules: [{id: one, at_most: 1, penalty: 2}, {id: each, at_least: 1, each_release: true}]
)";

TEST_F(Audits, ARoadmapShowsItsWeightsReleasesAndWhatIsNotThePapers) {
  const Audit audit = audit_model(model_of(audited_roadmap));
  const Json json = audit_json(audit);
  EXPECT_EQ(
      json["objective"]["plain"],
      "max sum_t W[t] ( sum_j v[j,t] dx[j,t] + sum_p b[p] dz[p,t] ) - kappa (sum_{j in S} (1 - "
      "dx[j,s[j]]) + sum_{j not in S} x[j]) - sum_r pi[r] (f[r] + l[r])");
  EXPECT_EQ(json["rows"].back()["release"], "Q2");
  const std::string text = render_audit(audit, AuditFormat::markdown);
  EXPECT_THAT(text, HasSubstr("The weights are 1 for 'Q1', 0.5 for 'Q2'."));
  EXPECT_THAT(text, HasSubstr("Families that go beyond the paper: order, ship_by, not_before, "
                              "after, requires_any, rule_most and rule_least."));
  EXPECT_THAT(text, HasSubstr("From equation (2) of the paper, repeated for each release."));
  EXPECT_THAT(text, HasSubstr("never both selected. From equation (5) of the paper.\n"));
  EXPECT_THAT(text, HasSubstr("rule 'one'; the whole roadmap;"));
  for (const char* more : {"", "carry_over: true\n"}) {
    const std::string page =
        render_audit(audit_model(model_of(audited_roadmap + std::string(more))), AuditFormat::html);
    EXPECT_THAT(page, Not(HasSubstr("\"formula\"><code>")));
    EXPECT_THAT(page, Not(HasSubstr("<tr><td><code>")));
  }
}

TEST_F(Audits, FiltersAndDifferencesKnowReleasesAndRules) {
  const ReleaseModel& model = model_of(audited_roadmap);
  const auto rows = [&](const AuditFilter& filter) {
    return names_in(audit_json(audit_model(model, filter)).at("rows"));
  };
  EXPECT_THAT(rows({.families = {"capacity"}, .releases = {"Q1"}}), ElementsAre("capacity_t.Q1"));
  EXPECT_THAT(rows({.rules = {"each"}}), ElementsAre("rule_least_each.Q1", "rule_least_each.Q2"));
  EXPECT_THAT(rows({.releases = {"Q2"}, .rules = {"one", "each"}}),
              ElementsAre("rule_least_each.Q2"));
  EXPECT_THAT(
      [&] { rows({.releases = {"q1"}}); },
      ::testing::ThrowsMessage<Error>(HasSubstr("--release: the scenario has no release 'q1'")));
  const ReleaseModel& other =
      model_of(replaced(audited_roadmap, "weight: 0.5", "weight: 0.5, teams: {t: {capacity: 6}}"));
  EXPECT_THAT(names_in(audit_json(audit_against(model, other))["differences"]["rows"]),
              ElementsAre("capacity_t.Q2"));
  EXPECT_TRUE(audit_against(model, other, {.releases = {"Q1"}}).differences->empty());
}

TEST(AuditOfAResult, SaysInEachFormatWhatChangedAndWhatWasLeftOut) {
  const Workspace workspace;
  workspace.write("s.yaml", audited_roadmap);
  workspace.relplan(
      {"solve", "s.yaml", "--extensions", "dependencies,packages,baseline", "-o", "plan"});
  workspace.relplan(
      {"audit", "s.yaml", "plan/result.json", "--set", "teams.t.capacity=5", "-o", "a"});
  for (const char* file : {"a/audit.txt", "a/audit.md", "a/audit.tex", "a/audit.html"}) {
    EXPECT_THAT(workspace.read(file),
                HasSubstr("The scenario has changed since this plan was made."));
    EXPECT_THAT(workspace.read(file), HasSubstr("What the scenario says of rules was left out."));
  }
  const Json json = Json::parse(workspace.read("a/audit.json"));
  EXPECT_EQ(json["plan"]["scenario_changed"], true);
  EXPECT_EQ(json["extensions_off"], Json::array({"rules"}));
}

TEST_F(Audits, SaysWhenTheModelCannotExpressThePlan) {
  const ReleaseModel& model = model_of(audited_scenario);
  Plan plan = Plan::empty(*model.scenario);
  plan.releases.front().replace(DecisionKind::transfer, {{DecisionKind::transfer, 2, 0, 1}});
  Audit audit = audit_model(model);
  audit.plan = figures_of(model, plan, "result.json");
  EXPECT_THAT(render_audit(audit, AuditFormat::markdown),
              HasSubstr("This model cannot express the whole plan"));
}

TEST_F(Audits, TheTightFormGivesEachReformulationItsReason) {
  const ReleaseModel& model =
      model_of(audited_scenario + std::string("transfers: {unit: 2}\n"), Form::tight);
  const std::string text = render_audit(audit_model(model), AuditFormat::markdown);
  ASSERT_THAT(model.reformulations, Not(IsEmpty()));
  for (const Reformulation& change : model.reformulations) {
    EXPECT_THAT(
        text, HasSubstr(escape_markdown(change.what + " Why this is exact: " + change.why_exact)));
  }
  EXPECT_THAT(text, HasSubstr("; in units of 0.1"));
}

TEST_F(Audits, AColumnNamesTheRequirementsThatWereMergedIntoIt) {
  ReleaseModel model = model_of(audited_scenario);
  model.plan.shipped[0][1] = model.plan.shipped[0][0];
  const Audit audit = audit_model(model, {.requirements = {"log"}});
  EXPECT_THAT(render_audit(audit, AuditFormat::text),
              HasSubstr("requirement 'sso': Single sign-on; also selects 'log'\n"));
  EXPECT_EQ(audit_json(audit).at("columns").at(0).at("also_selects"), Json::array({"log"}));
}

TEST_F(Audits, DifferencesShowRowsAndCoefficients) {
  std::string changed = replaced(audited_scenario, "capacity: 4.5", "capacity: 6");
  changed = replaced(changed, "12, effort: {api: 6, web: 2}, requires: [log]",
                     "15, effort: {api: 7, web: 2}");
  changed += "  - {id: new, effort: {web: 1}, fixed: in}\n";
  const Audit audit =
      audit_against(model_of(changed, Form::paper, "new.yaml"), model_of(audited_scenario));
  EXPECT_EQ(render_audit(audit, AuditFormat::text), R"(Differences between two models
==============================

  - Here: new.yaml, formulation teams in the paper form, with no extension.
  - Other: spring.yaml, formulation teams in the paper form, with dependencies.

They differ in 4 rows and 2 columns.

Columns that differ
-------------------
  Column      What         Here   Other  Source      About
  select_sso  objective      15      12  new.yaml:6  requirement 'sso': Single sign-on
  select_new  range      0 or 1  absent  new.yaml:9  requirement 'new'

Rows that differ
----------------

capacity_api
  Part        Here  Other
  select_sso     7      6

capacity_web
  Part        Here  Other
  select_new     1      0
  right side     6    4.5

Rows that are only here
-----------------------

  fixed_new: requirement 'new'; new.yaml:9
      select_new = 1

Rows that are only in the other
-------------------------------

  requires_sso.log: requirement 'sso', requirement 'log'; spring.yaml:6
      select_sso - select_log <= 0

Sources
-------
In brackets: the key of a figure and the place where it was last set, or the name of a derived
figure. A number that is not listed belongs to its formula.

Here
Objective and ranges:

  - select_sso: 15 [requirements.sso.revenue, new.yaml:6]

Row capacity_api:

  - select_sso: 7 [requirements.sso.effort.api, new.yaml:6]

Row capacity_web:

  - select_new: 1 [requirements.new.effort.web, new.yaml:9]
  - right side: 6 [teams.web.capacity, new.yaml:4]

Other
Objective and ranges:

  - select_sso: 12 [requirements.sso.revenue, spring.yaml:6]

Row capacity_api:

  - select_sso: 6 [requirements.sso.effort.api, spring.yaml:6]

Row capacity_web:

  - right side: 4.5 [teams.web.capacity, spring.yaml:4]
)");
  const Json rows = audit_json(audit).at("differences").at("rows");
  EXPECT_THAT(names_in(rows),
              ElementsAre("fixed_new", "capacity_api", "capacity_web", "requires_sso.log"));
  EXPECT_EQ(rows.at(0).at("other"), nullptr);
  EXPECT_EQ(rows.at(1).at("coefficients"),
            Json::parse(R"([{"column": "select_sso", "here": 7, "other": 6,
      "sources": [{"key": "requirements.sso.effort.api", "file": "new.yaml", "line": 6}],
      "other_sources": [{"key": "requirements.sso.effort.api", "file": "spring.yaml", "line": 6}]}])"));
}

TEST_F(Audits, DifferencesPairByIdWhateverTheOrderOrSpelling) {
  const auto differences = [&](const char* here, const char* other) {
    const std::string start = "teams: [{id: t, capacity: 9}]\nrequirements: ";
    return audit_json(audit_against(model_of(start + here), model_of(start + other)))
        .at("differences");
  };
  EXPECT_EQ(differences("[{id: a, effort: 1}, {id: b, effort: 2}]",
                        "[{id: b, effort: 2}, {id: a, effort: 1}]")
                .at("same"),
            true);
  const Json beside = differences("[{id: a b, effort: 1}]", "[{id: a_b}, {id: a b, effort: 1}]");
  EXPECT_THAT(beside.at("rows"), IsEmpty());
  ASSERT_EQ(beside.at("columns").size(), 1);
  EXPECT_EQ(beside.at("columns").at(0).at("other").at("about").at(0).at("id"), "a_b");
}

TEST_F(Audits, UsersTextStaysTextInEveryFormat) {
  const std::string text = R"(a _ b % c & d \ e <f> g | h {{name}})";
  std::string yaml = replaced(audited_scenario, "Single sign-on", "'" + text + "'");
  yaml = replaced(yaml, "Spring", "'" + text + "'");
  const Audit audit = audit_model(model_of(yaml));
  const auto expect_spelling = [&](AuditFormat format, const std::string& spelling) {
    const std::string page = render_audit(audit, format);
    EXPECT_THAT(page, HasSubstr("Audit of " + spelling));
    EXPECT_THAT(page, HasSubstr(": " + spelling));
    EXPECT_EQ(page.find("<f>") != std::string::npos, format == AuditFormat::text);
  };
  expect_spelling(AuditFormat::text, text);
  expect_spelling(AuditFormat::markdown, R"(a \_ b % c & d \\ e &lt;f> g \| h {{name}})");
  expect_spelling(AuditFormat::html, R"(a _ b % c &amp; d \ e &lt;f&gt; g | h {{name}})");
  expect_spelling(
      AuditFormat::latex,
      R"(a \_ b \% c \& d \textbackslash{} e \textless{}f\textgreater{} g \textbar{} h )");
  const Json json = Json::parse(render_audit(audit, AuditFormat::json));
  EXPECT_EQ(json.at("columns").at(0).at("about").at(0).at("title"), text);
}

TEST_F(Audits, EveryFormulaIsSetAsMathAndEveryFamilyHasAnOrigin) {
  for (const std::string_view formulation : formulation_names) {
    for (const Form form : {Form::paper, Form::tight}) {
      const Audit audit = audit_model(
          model_of(fmt::format("{}formulation: {}\n", awkward_scenario_yaml(), formulation), form));
      const std::string page = render_audit(audit, AuditFormat::html);
      EXPECT_THAT(page, Not(HasSubstr("\"formula\"><code>")));
      EXPECT_THAT(page, Not(HasSubstr("<tr><td><code>")));
      const Json families = audit_json(audit).at("families");
      for (const Json& family : families) {
        EXPECT_THAT(family.at("origin").get<std::string>(), HasSubstr("paper"));
      }
    }
  }
}

TEST(MathMl, SetsSumsAndSubscriptsAndDeclinesTheRest) {
  EXPECT_EQ(auditing::mathml_of(R"(\sum_j a_{ij} \le 10)"),
            "<munder><mo>∑</mo><mi>j</mi></munder><msub><mi>a</mi><mrow><mi>i</mi><mi>j</mi></mrow>"
            "</msub><mo>≤</mo><mn>10</mn>");
  EXPECT_THAT(auditing::mathml_of(R"(\mbox{work}_i)"),
              ::testing::EndsWith("</mrow><mi>i</mi></msub>"));
  for (const char* latex : {R"(\frac{a}{b})", "a_{i", "a}", "a < b", "a_", "\\"}) {
    EXPECT_EQ(auditing::mathml_of(latex), "") << latex;
  }
}

}  // namespace
}  // namespace relplan::testing
