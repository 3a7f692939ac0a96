#include "generator/writers/model_file.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "generator/diagnostics/error.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/writers/names.hpp"
#include "tests/generator/writers/read_back.hpp"
#include "tests/generator/writers/samples.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::MatchesRegex;
using ::testing::StrEq;
using ::testing::ThrowsMessage;

std::vector<std::string> column_names_for(const std::vector<std::string>& ids) {
  Scenario scenario;
  scenario.teams.push_back({"team", {{1}}, {}});
  for (const std::string& id : ids) {
    scenario.requirements.emplace_back().id = id;
  }
  return readable_names(build_model(scenario, {{}, Form::paper})).columns;
}

TEST(ReadableNames, KeepWhatIsSafeAndSimplifyTheRest) {
  EXPECT_THAT(
      column_names_for({"sso", "007", "end", "APP-12", " Zoë & co. "}),
      ElementsAre("select_sso", "select_007", "select_end", "select_APP_12", "select_Zoe_co"));
  EXPECT_THAT(column_names_for({"Привет", "?", std::string(300, 'x')}),
              ElementsAre(MatchesRegex("select_#[0-9a-f]{6}"), MatchesRegex("select_#[0-9a-f]{6}"),
                          MatchesRegex("select_x{25}#[0-9a-f]{6}")));
}

TEST(ReadableNames, DoNotDependOnTheOrderOfIdsThatMeet) {
  const auto names = column_names_for({"a b", "a_b", "a-b"});
  EXPECT_THAT(names, ElementsAre(MatchesRegex("select_a_b#[0-9a-f]{6}"), "select_a_b",
                                 MatchesRegex("select_a_b#[0-9a-f]{6}")));
  EXPECT_NE(names[0], names[2]);
  EXPECT_THAT(column_names_for({"a-b", "a_b", "a b"}), ElementsAre(names[2], names[1], names[0]));
}

TEST(ReadableNames, StayDistinctWhenDigestsMeet) {
  // Among 20,000 digests of 24 bits, about a dozen pairs are equal.
  std::vector<std::string> ids;
  ids.reserve(20'000);
  for (int number = 0; number < 20'000; ++number) {
    ids.push_back(std::string(40, 'x') + std::to_string(number));
  }
  std::vector<std::string> names = column_names_for(ids);
  EXPECT_THAT(names, ::testing::Contains(::testing::EndsWith("##2")));
  std::ranges::sort(names);
  EXPECT_EQ(std::ranges::adjacent_find(names), names.end());
}

class ModelFiles : public ::testing::Test {
 protected:
  ModelFile write(const std::string& yaml, FileFormat format, Form form = Form::paper) {
    scenario = parse_scenario(yaml);
    return write_model(build_model(scenario, {scenario.default_variant(), form}), format,
                       workspace.path(), "model", {.scenario_fingerprint = "0123abcd"});
  }

  Workspace workspace;
  Scenario scenario;
};

TEST_F(ModelFiles, MpsHasThePortableSpelling) {
  const ModelFile file = write(R"(name: Tiny
teams: [{id: api, capacity: 2.5}]
requirements: [{id: a-1, revenue: 3, effort: 0.125, fixed: out}, {id: idle}]
baseline: {selected: [a-1], change_cost: 2}
)",
                               FileFormat::mps);
  const std::string text = workspace.read("model.mps");
  EXPECT_THAT(text, HasSubstr(R"(
* format: mps
* formulation: teams
* extensions: baseline
* form: paper
* fingerprint: 0123abcd
* scenario: 'Tiny' in 'scenario.yaml'
)"));
  EXPECT_THAT(text, ::testing::EndsWith(R"(
*   a_1 is requirement 'a-1'
NAME release FREE
ROWS
 N objective
 E fixed_a_1
 L capacity_api
COLUMNS
    MARKER    'MARKER'                 'INTORG'
 select_a_1 objective -5
 select_a_1 fixed_a_1 1
 select_a_1 capacity_api 0.125
 select_idle objective 2
    MARKER    'MARKER'                 'INTEND'
RHS
 RHS capacity_api 2.5
BOUNDS
 UP BND select_a_1 1
 UP BND select_idle 1
ENDATA
)"));
  EXPECT_EQ(file.objective_scale, -1);
  EXPECT_EQ(file.objective_offset, -2);
}

TEST_F(ModelFiles, FixedMpsRespellsOrScalesALongNumberExactly) {
  const ModelFile file = write(R"(
teams: [{id: thirds, capacity: 3.000000003}, {id: small, capacity: 0.12345678901}]
requirements:
  - {id: a, revenue: 1000000.000002, effort: {thirds: 1000.000001, small: 0.000000005}}
  - {id: b, revenue: 500000.000001, effort: {thirds: 2000.000002}}
)",
                               FileFormat::fixed_mps);
  const ReadBack read = read_back(workspace.path(), file);
  EXPECT_EQ(file.objective_scale, dec("-500000.000001"));
  EXPECT_EQ(read.columns[0].cost, -2);
  EXPECT_EQ(read.columns[1].cost, -1);
  EXPECT_EQ(read.rows[1].upper, 0.12345678901);
  EXPECT_THAT(workspace.read("model.fixed.names"),
              ::testing::EndsWith("C1\tselect_a\nC2\tselect_b\nR1\tcapacity_thirds\t1\n"
                                  "R2\tcapacity_small\t1\nOBJ\tobjective\t-500000.000001\n"));

  ReleaseModel model = build_model(scenario, {scenario.default_variant(), Form::paper});
  model.linear.rows[0].terms = {{0, dec("-0.000000000000000125")}, {1, dec("25e15")}};
  model.linear.rows[1].terms = {{0, dec("-1.23456789012")}, {1, dec("2.46913578024")}};
  model.linear.rows[1].bound = dec("3.70370367036");
  const ReadBack edited = read_back(
      workspace.path(), write_model(model, FileFormat::fixed_mps, workspace.path(), "model"));
  EXPECT_THAT(workspace.read("model.fixed.mps"), HasSubstr("R1            -125e-18\n"));
  EXPECT_EQ(edited.rows[0].terms.at(1), 25e15);
  EXPECT_EQ(edited.rows[1].terms, (std::map<std::size_t, double>{{0, -1}, {1, 2}}));
  EXPECT_EQ(edited.rows[1].upper, 3);
}

TEST_F(ModelFiles, FixedMpsRefusesWhatItWouldHaveToRound) {
  EXPECT_THAT(
      [&] {
        write("teams: [{id: api, capacity: 1000000.000001}]\nrequirements: [{id: a, effort: 3}]\n",
              FileFormat::fixed_mps);
      },
      ThrowsMessage<InputError>(StrEq(
          "scenario.yaml:1:9: fixed MPS cannot hold the row capacity_api exactly: "
          "1000000.000001 needs more than 12 characters; use the format mps, or fewer digits")));
}

TEST_F(ModelFiles, FixedMpsDoesNotScaleABoundTowardsInfinity) {
  EXPECT_THROW(write("teams: [{id: api, capacity: 1e8}]\n"
                     "requirements: [{id: a, effort: 1000.00000001}]\n",
                     FileFormat::fixed_mps),
               InputError);
}

TEST_F(ModelFiles, AmplRefusesWhatHasNoSymbolicForm) {
  const auto refused =
      ThrowsMessage<Error>(StrEq("the format ampl states only the paper's form of a scenario; "
                                 "use mps, lp or nl"));
  EXPECT_THAT([&] { write(awkward_scenario_yaml(), FileFormat::ampl, Form::tight); }, refused);
}

TEST_F(ModelFiles, AModelWithNothingInItIsReadByEverySolver) {
  const ReleaseModel model{&scenario, {}};
  const ModelFile file = write_model(model, FileFormat::mps, workspace.path(), "model");
  write_model(model, FileFormat::lp, workspace.path(), "model");
  EXPECT_THAT(file.columns, ::testing::Each(::testing::Field(&FileColumn::column, std::nullopt)));
  EXPECT_THAT(workspace.run({"glpsol", "model.mps"}).out, HasSubstr("INTEGER OPTIMAL SOLUTION"));
  EXPECT_THAT(workspace.run({"glpsol", "--lp", "model.lp"}).out, HasSubstr("INTEGER OPTIMAL SOL"));
  EXPECT_THAT(workspace.run({"cbc", "model.mps", "-solve"}).out, HasSubstr("Optimal solution"));
  EXPECT_THAT(workspace.run({"cbc", "model.lp", "-solve"}).out, HasSubstr("Optimal solution"));
  EXPECT_THAT(workspace.run({"lp_solve", "-fmps", "model.mps"}).out, HasSubstr("function: 0\n"));
  EXPECT_THAT(workspace.run({"symphony", "-F", "model.mps"}).out, HasSubstr("Optimal Solution"));
  EXPECT_EQ(
      read_back(workspace.path(), write_model(model, FileFormat::nl, workspace.path(), "model"))
          .rows.size(),
      1);
}

TEST_F(ModelFiles, ProvenanceIsReadFromEveryFormatWhateverTheScenarioIsCalled) {
  for (const std::string_view name : file_format_names) {
    const FileFormat format = parse_file_format(name);
    const Provenance read =
        read_provenance(workspace.path(write(awkward_scenario_yaml(), format).file));
    EXPECT_EQ(read.format, format);
    EXPECT_EQ(read.variant, scenario.default_variant());
    EXPECT_EQ(read.form, Form::paper);
    EXPECT_EQ(read.scenario_fingerprint, "0123abcd");
  }
}

TEST_F(ModelFiles, ProvenanceNamesWhatIsWrongWithAFile) {
  const auto expect_refusal = [&](const std::string& content, const std::string& message) {
    const std::string path = workspace.write("other.lp", content);
    EXPECT_THAT([&] { read_provenance(path); }, ThrowsMessage<InputError>(StrEq(path + message)));
  };
  expect_refusal("Maximize\n x\nEnd\n",
                 ":1:1: this is not a model file from relplan: it lacks the opening comments that "
                 "`relplan generate` writes");
  expect_refusal("\\ Generated by relplan 1.0.0\r\n\\ format: lp\r\n",
                 ":1:1: the opening comments lack 'formulation'; generate the file again");
  expect_refusal("\\ Generated by relplan 1.0.0\n\\ format: mp\n",
                 ":2:1: unknown model format 'mp': choose mps, fixed-mps, lp, ampl or nl; did you "
                 "mean 'mps'?");
  const std::string missing = workspace.path("missing.lp");
  EXPECT_THAT([&] { read_provenance(missing); },
              ThrowsMessage<InputError>(
                  StrEq(missing + ":1:1: cannot read the file: No such file or directory")));
}

}  // namespace
}  // namespace relplan::testing
