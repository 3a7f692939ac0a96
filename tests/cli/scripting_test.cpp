// Standard input, scenarios as JSON, and errors as JSON.

#include <gmock/gmock.h>

#include "runners/render/json/json.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

class Scripting : public ::testing::Test {
 protected:
  /// `$0` is relplan.
  testing::ProgramRun shell(const std::string& line) const {
    return here_.run({"bash", "-c", line, testing::program_path().string()});
  }

  void SetUp() override {
    here_.write("s.yaml",
                "teams: [{id: t, capacity: 5}]\nrequirements: [{id: a, revenue: 3, effort: 4}, "
                "{id: b, revenue: 7, effort: 6}]\n");
  }

  testing::Workspace here_;
};

TEST_F(Scripting, AScenarioOrAResultComesFromStandardInput) {
  EXPECT_EQ(Json::parse(shell("cat s.yaml | $0 solve - --json").out)["objective"], 3);
  // Paths in it start from the working directory.
  EXPECT_EQ(Json::parse(shell("echo 'extends: s.yaml' | $0 solve - --json --set teams.t.capacity=6")
                            .out)["objective"],
            7);
  EXPECT_EQ(shell("$0 solve s.yaml --json | $0 check s.yaml - --set teams.t.capacity=3").exit_code,
            3);
  // `check` reads a scenario with a grid twice.
  EXPECT_THAT(
      shell("echo '{extends: s.yaml, grid: {axes: {form: [paper, tight]}}}' | $0 check -").out,
      ::testing::HasSubstr("2 cells"));
}

TEST_F(Scripting, StandardInputIsReadOnlyWhenTheCommandLineSaysSo) {
  EXPECT_THAT(shell("$0 diff - - < s.yaml").err,
              ::testing::HasSubstr("only one argument can be '-'"));
  here_.write("sly.yaml", "extends: '-'\n");
  EXPECT_THAT(shell("$0 check sly.yaml < s.yaml").err,
              ::testing::StartsWith("sly.yaml:1:10: cannot read -"));
  EXPECT_THAT(shell("$0 check -").err, ::testing::StartsWith("<stdin>:1:1: the file is empty"));
}

TEST_F(Scripting, AGridFromStandardInputGoesOnFromItsFolder) {
  ASSERT_EQ(shell("cat s.yaml | $0 grid - -o g --axis teams.t.capacity=5,6 --shard 1/2").exit_code,
            0);
  const Json summary = Json::parse(shell("rm s.yaml; $0 grid g --json").out);
  EXPECT_EQ(summary["solved"], 1);
  EXPECT_EQ(summary["cells"][1]["objective"], 7);
}

TEST_F(Scripting, JsonKeepsItsEscapesAndDigits) {
  here_.write(
      "s.json",
      "{\n\t\"teams\": [{\"id\": \"t\", \"capacity\": 0.3}],\n\t\"requirements\": ["
      R"({"id": "\ud83d\ude80\/", "revenue": 1e2, "effort": 0.1}, {"id": 1.50, "revenue": "5", "effort": 0.2},)"
      R"({"id": "over", "revenue": 99, "effort": 0.200000000000000001}]})");
  EXPECT_EQ(Json::parse(shell("$0 solve s.json --json").out)["selected"],
            Json::array({"\U0001F680/", "1.50"}));
  here_.write("twice.json", "{\"extends\": \"s.yaml\",\n \"name\": \"a\",\n \"name\": \"b\"}");
  EXPECT_EQ(shell("$0 check twice.json").err,
            "twice.json:3:2: repeated key 'name'; it is first on line 2\n");
}

TEST_F(Scripting, EachErrorIsAnObjectWithItsPlace) {
  here_.write("a:1: b.yaml",
              "teams: [{id: t, capacity: x}]\nrequirements: [{id: a, requires: zzz}]\n");
  const testing::ProgramRun run = shell("$0 solve 'a:1: b.yaml' --json");
  EXPECT_EQ(run.exit_code, 2);
  const Json answer = Json::parse(run.out);
  EXPECT_EQ(answer["status"], "error");
  ASSERT_EQ(answer["errors"].size(), 2U);
  EXPECT_EQ(answer["errors"][0]["file"], "a:1: b.yaml");
  EXPECT_EQ(run.err,
            "a:1: b.yaml:1:27: " + answer["errors"][0]["message"].get<std::string>() +
                "\na:1: b.yaml:2:34: " + answer["errors"][1]["message"].get<std::string>() + "\n");
  EXPECT_EQ(answer["errors"][1]["line"], 2);
  EXPECT_EQ(answer["errors"][1]["column"], 34);
}

TEST_F(Scripting, AnErrorOfUsageHasNoPlace) {
  for (const char* line : {"$0 solve s.yaml --json --gap 7", "$0 solve --bogus --json",
                           "$0 slove --json", "$0 random --json --teams 0"}) {
    const testing::ProgramRun run = shell(line);
    const Json error = Json::parse(run.out)["errors"].at(0);
    EXPECT_EQ(error["file"], nullptr);
    EXPECT_EQ("relplan: " + error["message"].get<std::string>() + "\n", run.err);
  }
  EXPECT_EQ(shell("$0 solve -- --json").out, "");
}

}  // namespace
}  // namespace relplan
