// What a release wrote must open in every later one. Never regenerate the fixtures.

#include <gmock/gmock.h>

#include "runners/plan/result/result_json.hpp"
#include "tests/cli/answers.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class StoredFormatOne : public ::testing::Test {
 protected:
  StoredFormatOne() {
    std::filesystem::copy(source_path("tests/fixtures/format-1"), work.path(),
                          std::filesystem::copy_options::recursive);
  }

  Json json_of(std::vector<std::string> words) const {
    words.emplace_back("--json");
    const ProgramRun run = work.relplan(words);
    EXPECT_EQ(run.exit_code, 0) << run.err;
    return Json::parse(run.out);
  }

  Workspace work;
};

TEST_F(StoredFormatOne, ScenariosSolveToTheStoredResultWithAllItsKeys) {
  const Json stored = Json::parse(work.read("result/result.json"));
  for (const char* scenario : {"scenario.yaml", "result/scenario.resolved.yaml"}) {
    const Json now = json_of({"solve", scenario});
    EXPECT_EQ(now["objective"], stored["objective"]);
    EXPECT_EQ(now["scenario_fingerprint"], stored["scenario_fingerprint"]);
    for (const auto& entry : stored.items()) {
      EXPECT_TRUE(now.contains(entry.key())) << entry.key();
    }
  }
}

TEST_F(StoredFormatOne, AResultIsCheckedAndItsFolderIsStillOurs) {
  EXPECT_EQ(json_of({"check", "scenario.yaml", "result/result.json"})["objective"],
            Json::parse(work.read("result/result.json"))["objective"]);
  EXPECT_EQ(json_of({"solve", "scenario.yaml", "-o", "result"})["status"], "optimal");
}

TEST_F(StoredFormatOne, TheModelOfAManifestIsReportedOn) {
  const Json entry = Json::parse(work.read("models/manifest.json"))["models"].back();
  const Json report =
      json_of({"report", "scenario.yaml", "--model", "models/" + entry["file"].get<std::string>(),
               "--solution", "glpsol.sol"});
  EXPECT_EQ(report["objective"], Json::parse(work.read("result/result.json"))["objective"]);
}

// Those in `result` are of an earlier tight form, which release 1.0 refused too.
TEST_F(StoredFormatOne, TheKeptModelAndSolutionAreReadBack) {
  const Json report = json_of(
      {"report", "scenario.yaml", "--model", "kept/model.mps", "--solution", "kept/solution.txt"});
  EXPECT_EQ(report["status"], "optimal");
  EXPECT_EQ(report["objective"], Json::parse(work.read("result/result.json"))["objective"]);
}

class StoredFormatTwo : public ::testing::Test {
 protected:
  StoredFormatTwo() {
    std::filesystem::copy(source_path("tests/fixtures/format-2"), work.path(),
                          std::filesystem::copy_options::recursive);
    stored = Json::parse(work.read("result/result.json"));
  }

  Answers work;
  Json stored;
};

TEST_F(StoredFormatTwo, ScenariosSolveToTheStoredResultWithAllItsKeys) {
  EXPECT_EQ(stored["format"], 2);
  for (const char* scenario : {"scenario.yaml", "result/scenario.resolved.yaml"}) {
    const Json now = work.json({"solve", scenario});
    EXPECT_EQ(now["objective"], stored["objective"]);
    EXPECT_EQ(now["scenario_fingerprint"], stored["scenario_fingerprint"]);
    for (const auto& entry : stored.items()) {
      EXPECT_TRUE(now.contains(entry.key())) << entry.key();
    }
    for (const auto& entry : stored["releases"][0].items()) {
      EXPECT_TRUE(now["releases"][0].contains(entry.key())) << entry.key();
    }
  }
}

TEST_F(StoredFormatTwo, AResultIsCheckedAndItsFolderIsStillOurs) {
  const Json checked = work.json({"check", "scenario.yaml", "result"});
  EXPECT_EQ(checked["objective"], stored["objective"]);
  EXPECT_EQ(checked["scenario_changed"], false);
  for (std::size_t t = 0; t < stored["releases"].size(); ++t) {
    for (const auto& entry : stored["releases"][t].items()) {
      EXPECT_EQ(checked["releases"][t][entry.key()], entry.value()) << entry.key();
    }
  }
  EXPECT_EQ(work.json({"diff", "result", "scenario.yaml"})["objective"]["change"], 0);
  EXPECT_EQ(work.json({"solve", "scenario.yaml", "-o", "result"})["status"], "optimal");
}

TEST_F(StoredFormatTwo, TheKeptModelAndSolutionAreReadBack) {
  const Json report = work.json({"report", "scenario.yaml", "--model", "certified/model.mps",
                                 "--solution", "certified/solution.txt"});
  EXPECT_EQ(report["status"], "optimal");
  EXPECT_EQ(report["releases"], Json::parse(work.read("certified/result.json"))["releases"]);
}

TEST_F(StoredFormatTwo, ACertificateStillProvesItsResult) {
  const std::string verdict = work.text({"verify", "scenario.yaml", "certified"});
  EXPECT_THAT(verdict, ::testing::HasSubstr("certificate holds 515 exact steps"));
  EXPECT_THAT(verdict, ::testing::HasSubstr("All that the result claims holds."));
}

TEST_F(StoredFormatTwo, APackKeepsItsSectionsWhenAnAnalysisIsAdded) {
  const std::string pack = work.read("pack/pack.json");
  const std::string report = work.read("pack/report.md");
  const std::size_t start = report.find("## The best plans");
  const std::string sections = report.substr(start, report.find("Planned with") - start);
  work.json({"frontier", "scenario.yaml", "--release", "Q1", "-o", "pack"});
  EXPECT_EQ(work.read("pack/pack.json"), pack);
  EXPECT_THAT(work.read("pack/report.md"), ::testing::HasSubstr(sections));
  EXPECT_THAT(work.read("pack/report.html"), ::testing::HasSubstr("gives up 3.60 EUR (1.1%)"));
  EXPECT_TRUE(std::filesystem::exists(work.path() / "pack/frontier.json"));
  EXPECT_FALSE(std::filesystem::exists(work.path() / "pack/earlier-1"));
}

TEST_F(StoredFormatTwo, AGridKeepsItsCells) {
  const Json grid = work.json({"grid", "grid"});
  EXPECT_EQ(grid["solved"], 0);
  ASSERT_EQ(grid["cells"].size(), 2U);
  EXPECT_EQ(grid["cells"][1]["objective"], stored["objective"]);
  EXPECT_EQ(grid["cells"][1]["release_date"], stored["release_date"]);
  EXPECT_EQ(grid["plans"].back()["releases"][1]["selected"], stored["releases"][1]["selected"]);
}

}  // namespace
}  // namespace relplan::testing
