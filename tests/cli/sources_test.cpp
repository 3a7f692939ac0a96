// Chosen cases. tests/full/test_sources.py tries random stacks of layers, tables and settings.

#include <gmock/gmock.h>

#include <filesystem>

#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/model/model_record.hpp"
#include "runners/plan/result/result_json.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ::testing::HasSubstr;

class TrueSources : public ::testing::Test {
 protected:
  TrueSources() {
    workspace.write("plan/base.yaml", R"(period: {days: 10}
teams:
  - {id: api, people: 2, days_off: 3}
requirements:
  file: backlog.csv
  effort_unit: hours
  labels: {revenue: {High: 8}}
)");
    workspace.write("plan/backlog.csv", "id,revenue,api\nsso,High,12\nlog,5,40\n");
    workspace.write("plan/top.yaml",
                    "extends: base.yaml\nrequirements:\n  - {id: log, revenue: 7}\n");
  }

  Json json_of(std::vector<std::string> arguments) const {
    arguments.emplace_back("--json");
    const ProgramRun run = workspace.relplan(arguments);
    EXPECT_THAT(run.exit_code, ::testing::AnyOf(0, 3)) << run.err;
    return Json::parse(run.out);
  }

  static Json place(const char* key, const char* file, int line) {
    return {{"key", key}, {"file", file}, {"line", line}};
  }

  /// The derivation of the first number under `list` of the audit.
  std::string derivation(const std::string& yaml, const std::string& csv,
                         const char* pointer) const {
    workspace.write("s.yaml", yaml);
    workspace.write("t.csv", csv);
    return json_of({"audit", "s.yaml"}).at(Json::json_pointer(pointer)).at("derivation");
  }

  Workspace workspace;
};

TEST_F(TrueSources, TheWinningLayerCellAndSettingAreCited) {
  const Json audit = json_of({"audit", "plan/top.yaml", "--set", "teams.api.people=3"});
  EXPECT_EQ(audit["columns"][0]["derivation"],
            "8 = 8 [requirements.labels.revenue.High, plan/base.yaml:7] for 'High' "
            "[requirements.sso.revenue, plan/backlog.csv:2:2]");
  EXPECT_EQ(audit["columns"][1]["sources"],
            Json::array({place("requirements.log.revenue", "plan/top.yaml", 3)}));
  const Json& row = audit["rows"][0];
  EXPECT_EQ(row["sources"], Json::array({place("teams.api.people", "--set teams.api.people", 1),
                                         place("period.days", "plan/base.yaml", 1),
                                         place("teams.api.days_off", "plan/base.yaml", 3)}));
  EXPECT_EQ(row["derivation"],
            "27 = 3 [--set teams.api.people] x 10 [period.days, plan/base.yaml:1] - 3 "
            "[teams.api.days_off, plan/base.yaml:3]");
  EXPECT_EQ(row["terms"][0]["derivation"],
            "1.5 = 12 [requirements.sso.effort.api, plan/backlog.csv:2:3] 'hours' "
            "[requirements.effort_unit, plan/base.yaml:6], at 8 [requirements.hours_per_day, by "
            "default] hours a day");
}

TEST_F(TrueSources, EveryFormatHasThem) {
  workspace.relplan({"audit", "plan/top.yaml", "-o", "out"});
  for (const char* file : {"audit.txt", "audit.md", "audit.tex", "audit.html", "audit.json"}) {
    std::string text = workspace.read(std::string("out/") + file);
    for (std::size_t at = 0; (at = text.find("\\penalty500{}")) != std::string::npos;) {
      text.erase(at, text.find('}', at) + 1 - at);
    }
    EXPECT_THAT(text, HasSubstr("requirements.log.revenue")) << file;
    EXPECT_THAT(text, HasSubstr("plan/backlog.csv:3:3")) << file;
  }
}

TEST_F(TrueSources, TablesShowPartsFallbacksAndDaysOff) {
  const std::string team = "teams: [{id: api, capacity: 9}]\n";
  EXPECT_EQ(derivation(team + "requirements: {file: t.csv, columns: {parent: of}}\n",
                       "id,revenue,effort,of\nepic,4,1,\npart,,2,epic\n", "/rows/0/terms/0"),
            "3 = 1 [requirements.epic.effort.api, t.csv:2:3] + 2 [requirements.part.effort.api, "
            "t.csv:3:3]");
  EXPECT_EQ(
      derivation(
          team + "requirements: {file: t.csv, effort_fallbacks: [{column: points, factor: 2}]}\n",
          "id,revenue,effort,points\na,4,,3\n", "/rows/0/terms/0"),
      "6 = 3 [requirements.a.effort.api, t.csv:2:4] x 2 [requirements.effort_fallbacks, s.yaml:2]");
  EXPECT_EQ(derivation("period: {days: 10}\nteams: {file: t.csv}\nrequirements: []\n",
                       "team,member,days_off\napi,first,4\n", "/rows/0"),
            "6 = 'first' [teams.api.members, t.csv:2]: (10 [period.days, s.yaml:1] - 4 "
            "[teams.api.members.first.days_off, t.csv:2:3])");
}

TEST_F(TrueSources, AComparisonCitesEachSide) {
  const Json change = json_of({"audit", "plan/top.yaml", "--against", "plan/base.yaml", "--set",
                               "requirements.log.effort.api=2"})["differences"];
  EXPECT_EQ(change["columns"][0]["here"]["sources"][0]["file"], "plan/top.yaml");
  EXPECT_EQ(change["columns"][0]["other"]["sources"],
            Json::array({place("requirements.log.revenue", "plan/backlog.csv", 3)}));
  const Json& term = change["rows"][0]["coefficients"][0];
  EXPECT_EQ(term["sources"][0]["file"], "--set requirements.log.effort.api");
  EXPECT_EQ(term["other_sources"][0], place("requirements.log.effort.api", "plan/backlog.csv", 3));
}

TEST_F(TrueSources, AConflictCitesTheSettingOrTheAxis) {
  const Json why = json_of({"explain", "plan/top.yaml", "--set", "requirements.log.fixed=in",
                            "--set", "teams.api.capacity=4"});
  EXPECT_EQ(why["conflict"][1]["file"], "--set teams.api.capacity");
  EXPECT_EQ(why["conflict_efforts"][0]["sources"][0],
            place("requirements.log.effort.api", "plan/backlog.csv", 3));

  workspace.write("plan/grid.yaml",
                  "extends: top.yaml\ngrid:\n  axes:\n    period.days:\n      - 2\n");
  workspace.relplan({"grid", "plan/grid.yaml", "--set", "requirements.log.fixed=in", "-o", "out"});
  const std::string cell =
      "out/cells/" +
      std::filesystem::directory_iterator(workspace.path("out/cells"))->path().filename().string();
  EXPECT_THAT(workspace.read(cell + "/report.md"),
              ::testing::ContainsRegex("period.days, plan/grid.yaml:5"));
  const Json inputs = Json::parse(workspace.read(cell + "/result.json"))["inputs"];
  EXPECT_EQ(inputs["axes"], (Json{{"period.days", "2"}}));
  EXPECT_EQ(inputs["settings"], Json::array({"requirements.log.fixed=in"}));
  EXPECT_EQ(inputs["files"].size(), 4);
}

TEST_F(TrueSources, ATableThatHasChangedSinceItWasReadIsNotCited) {
  const Scenario scenario = load_scenario(workspace.path("plan/top.yaml"));
  workspace.write("plan/backlog.csv", "id,revenue,api\nlog,5,40\nsso,High,12\n");
  EXPECT_EQ(recorded_figures(scenario), nullptr);
}

TEST_F(TrueSources, ANumberThatIsNotWhatItsSourcesGiveIsUnknown) {
  Scenario scenario = load_scenario(workspace.path("plan/top.yaml"));
  scenario.teams[0].staff[0].capacity += 1;
  const ReleaseModel model = build_model(
      scenario, {scenario.default_variant(), Form::paper, {}, recorded_figures(scenario)});
  const RowSources row = model.record->row(model.linear, 0);
  EXPECT_EQ(row.bound.text(), "18 [source not traced]");
  EXPECT_TRUE(row.bound.places().empty());
  EXPECT_TRUE(row.terms[0].is_known());
}

void expect_all_traced(const ReleaseModel& model) {
  const ModelRecord& sources = *model.record;
  EXPECT_TRUE(sources.objective_offset(model.linear).is_known());
  for (std::size_t index = 0; index < model.linear.columns.size(); ++index) {
    ASSERT_TRUE(sources.objective(model.linear, index).is_known() &&
                sources.upper(model.linear, index).is_known())
        << model.linear.columns[index].symbol->name;
  }
  for (std::size_t index = 0; index < model.linear.rows.size(); ++index) {
    const RowSources row = sources.row(model.linear, index);
    ASSERT_TRUE((row.bound + Traced::sum(row.terms)).is_known())
        << model.linear.rows[index].family->name;
  }
}

TEST_F(TrueSources, NoFamilyOrSymbolOfARandomScenarioIsLeftOut) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const Scenario scenario = parse_scenario(random_scenario_yaml(
        seed, {.rules = true, .outlook = true, .max_releases = seed % 2 == 0 ? 0 : 3}));
    SCOPED_TRACE(scenario_yaml(scenario));
    for (const std::string_view formulation : formulation_names) {
      for (const Form form : {Form::paper, Form::tight}) {
        expect_all_traced(
            build_model(scenario, {{parse_formulation(formulation), scenario.extensions()},
                                   form,
                                   {},
                                   recorded_figures(scenario)}));
      }
    }
  }
}

TEST_F(TrueSources, AResultHasTheHashesThatSha256sumGives) {
  const Json inputs = json_of(
      {"solve", "plan/top.yaml", "--set", "period.days=9", "--gap", "0.1", "-o", "out"})["inputs"];
  std::string sums;
  for (const Json& file : inputs["files"]) {
    sums += file["sha256"].get<std::string>() + "  plan/" + file["file"].get<std::string>() + "\n";
  }
  EXPECT_EQ(
      sums,
      workspace.run({"sha256sum", "plan/top.yaml", "plan/base.yaml", "plan/backlog.csv"}).out);
  EXPECT_EQ(inputs["settings"], Json::array({"period.days=9"}));
  EXPECT_EQ(inputs["flags"], Json::array({"--gap=0.1"}));
  EXPECT_EQ(Json::parse(workspace.read("out/result.json"))["inputs"], inputs);

  std::filesystem::copy(workspace.path("plan"), workspace.path("copy"));
  EXPECT_EQ(json_of({"solve", workspace.path("copy/top.yaml"), "--set", "period.days=9", "--gap",
                     "0.1"})["inputs"],
            inputs);
}

TEST_F(TrueSources, AResultListsATableOfASettingAndABaseline) {
  workspace.relplan({"solve", "plan/top.yaml", "-o", "plan/old"});
  workspace.write("other.csv", workspace.read("plan/backlog.csv"));
  const Json files = json_of({"solve", "plan/base.yaml", "--set", "requirements.file=other.csv",
                              "--set", "baseline.result=plan/old/result.json"})["inputs"]["files"];
  ASSERT_EQ(files.size(), 3);
  EXPECT_EQ(files[1]["file"], "../other.csv");
  EXPECT_EQ(files[2]["file"], "old/result.json");
}

}  // namespace
}  // namespace relplan::testing
