#include <gmock/gmock.h>

#include "runners/render/json/json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class VerifyCommand : public ::testing::Test {
 protected:
  VerifyCommand() {
    // By hand: a and b fit, for 17; c alone is worth 12.5, and fits with neither.
    work.write("s.yaml", R"(period: {days: 10}
teams: [{id: t, people: 1}]
requirements:
  - {id: a, revenue: 9, effort: 5}
  - {id: b, revenue: 8, effort: 5}
  - {id: c, revenue: 12.5, effort: 6}
)");
  }

  Json solved(std::vector<std::string> words, int exit_code = 0) const {
    words.insert(words.begin(), {"solve", "-o", "out"});
    const ProgramRun run = work.relplan(words);
    EXPECT_EQ(run.exit_code, exit_code) << run.err;
    return Json::parse(work.read("out/result.json"));
  }

  /// The exit code, and the claims that are refuted or undecided.
  std::string verified(const Json& result, std::vector<std::string> words = {"s.yaml"}) const {
    work.write("out/result.json", json_text(result));
    words.insert(words.begin() + 1, {"out", "--json"});
    words.insert(words.begin(), "verify");
    const ProgramRun run = work.relplan(words);
    std::string summary = std::to_string(run.exit_code);
    const Json answer = Json::parse(run.out, nullptr, false);
    for (const Json& claim : answer.contains("claims") ? answer["claims"] : Json::array()) {
      if (claim["outcome"] == "refuted" || claim["outcome"] == "undecided") {
        summary +=
            " " + claim["claim"].get<std::string>() + (claim["outcome"] == "refuted" ? "" : "?");
      }
    }
    return summary;
  }

  static Json edited(Json result, const char* patch) {
    result.update(Json::parse(patch));
    return result;
  }

  /// A true result for the plan of c alone, as if the search had stopped there.
  Json lesser() const {
    Json result = solved({"s.yaml", "--set", "requirements.c.fixed=in"});
    result.update({{"status", "feasible"},
                   {"bound", 20},
                   {"gap", 0.375},
                   {"scenario_fingerprint", solved({"s.yaml"})["scenario_fingerprint"]}});
    return result;
  }

  Workspace work;
};

TEST_F(VerifyCommand, PrintsALineForEachClaim) {
  solved({"s.yaml", "--certify"});
  const ProgramRun run = work.relplan({"verify", "s.yaml", "out"});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.out,
              ::testing::MatchesRegex(
                  "scenario     holds     the same fingerprint; formulation teams\n"
                  "plan         holds     it keeps the scenario in exact arithmetic, and has a "
                  "value of 17\n"
                  "figures      holds     [0-9]+ figures worked out again, with the same values\n"
                  "certificate  holds     [0-9]+ exact steps on the tight form prove that no plan "
                  "has a value above 17\n"
                  "bound        holds     17: by the certificate\n"
                  "status       holds     optimal: the plan reaches the bound\n\n"
                  "All that the result claims holds.\n"));
}

TEST_F(VerifyCommand, EachEditIsRefutedWithOrWithoutACertificate) {
  const Json stopped = lesser();
  for (const auto& flags : {std::vector<std::string>{"s.yaml"}, {"s.yaml", "--certify"}}) {
    std::filesystem::remove_all(work.path("out"));
    const Json best = solved(flags);
    EXPECT_EQ(verified(best), "0");
    EXPECT_EQ(verified(stopped), "0");
    EXPECT_EQ(verified(Json::parse(R"({"selected": ["c"]})")), "0");
    EXPECT_EQ(verified(edited(best, R"({"selected": ["b", "a"]})")), "0");
    EXPECT_EQ(verified(edited(best, R"({"selected": ["a", "c"]})")), "3 plan figures status");
    EXPECT_EQ(verified(edited(best, R"({"selected": ["a", "z"]})")), "3 plan figures? status");
    EXPECT_EQ(verified(edited(best, R"({"selected": ["a"]})")), "5 figures status");
    EXPECT_EQ(verified(edited(best, R"({"penalties": 3})")), "5 figures");
    EXPECT_EQ(verified(edited(best, R"({"bound": 16})")), "5 figures bound status");
    EXPECT_EQ(verified(edited(best, R"({"bound": 34, "gap": 0.5})")), "5 status");
    EXPECT_EQ(verified(edited(best, R"({"bound": "17"})")), "2");
    EXPECT_EQ(verified(edited(best, R"({"status": "no_solution"})")), "5 figures");
    EXPECT_EQ(verified(edited(best, R"({"scenario_fingerprint": "0"})")), "5 scenario");
    EXPECT_EQ(verified(best, {"s.yaml", "--formulation", "pool"}), "5 scenario");
    EXPECT_EQ(verified(edited(stopped, R"({"status": "optimal", "bound": 12.5, "gap": 0})")),
              "5 bound status");
    EXPECT_EQ(verified(edited(stopped, R"({"status": "optimal", "bound": null, "gap": null})")),
              "5 status");
    EXPECT_EQ(verified(edited(stopped, R"({"bound": 16, "gap": 0.21875})")), "5 bound");
    EXPECT_EQ(verified(Json::parse(R"({"status": "infeasible", "selected": []})")), "5 status");
  }
}

TEST_F(VerifyCommand, EveryNumberOfARoadmapWithRulesIsTested) {
  work.write("r.yaml", R"(releases: [{id: Q1, days: 5, weight: 1}, {id: Q2, days: 6, weight: 0.5}]
teams: [{id: t, people: 1}]
requirements: [{id: a, revenue: 9, effort: 5}, {id: b, revenue: 8, effort: 5}, {id: c, revenue: 12.5, effort: 6}]
rules: [{id: all, at_least: 3, penalty: 1}]
)");
  const Json best = solved({"r.yaml", "--certify", "--form", "paper"});
  EXPECT_EQ(best["objective"], 14.25);  // 9 + 12.5 / 2 - 1
  EXPECT_EQ(verified(best, {"r.yaml"}), "0");
  const Json flat = best.flatten();
  int edits = 0;
  for (const auto& [key, value] : flat.items()) {
    if (value.is_number() && !key.starts_with("/solver") && !key.starts_with("/input") &&
        !key.starts_with("/statistics") && key != "/seconds" && key != "/format") {
      Json result = best;
      result[Json::json_pointer(key)] = value.get<double>() + 1;
      EXPECT_THAT(verified(result, {"r.yaml"}), ::testing::MatchesRegex("[35] .*")) << key;
      ++edits;
    }
  }
  EXPECT_GT(edits, 60);
}

TEST_F(VerifyCommand, InfeasibilityIsProvedOrSolvedAgain) {
  const std::vector<std::string> forced{"s.yaml", "--set", "requirements.a.fixed=in", "--set",
                                        "requirements.c.fixed=in"};
  EXPECT_EQ(verified(solved(forced, 3), forced), "0");
  std::vector<std::string> certified = forced;
  certified.emplace_back("--certify");
  const Json result = solved(certified, 3);
  EXPECT_THAT(work.read("out/certificate.vipr"), ::testing::HasSubstr("\nRTP infeas\n"));
  EXPECT_EQ(verified(result, forced), "0");
  EXPECT_EQ(verified(result), "5 scenario certificate status");
}

TEST_F(VerifyCommand, ABrokenCertificateIsRefusedWithItsLine) {
  solved({"s.yaml", "--certify"});
  const std::string text = work.read("out/certificate.vipr");
  work.write("short.vipr", text.substr(0, text.find("INT")));
  const ProgramRun run = work.relplan({"verify", "s.yaml", "out", "--certificate", "short.vipr"});
  EXPECT_EQ(run.exit_code, 5);
  EXPECT_THAT(run.out,
              ::testing::HasSubstr("certificate  REFUTED   short.vipr:7: it is cut short\n"));
  EXPECT_EQ(work.relplan({"verify", "s.yaml", "out", "--certificate", "absent.vipr"}).exit_code, 2);
  EXPECT_EQ(work.relplan({"verify", "s.yaml", "out", "--certificate", "out"}).exit_code, 2);
  EXPECT_EQ(work.relplan({"solve", "s.yaml", "--certify"}).exit_code, 2);
}

TEST_F(VerifyCommand, ACertificateStaysOnlyWithItsResult) {
  solved({"s.yaml", "--certify"});
  solved({"s.yaml"});
  EXPECT_TRUE(exists(work.path("out/certificate.vipr")));
  solved({"s.yaml", "--set", "period.days=11"});
  EXPECT_FALSE(exists(work.path("out/certificate.vipr")));
}

TEST_F(VerifyCommand, WhatTheTimeLimitLeavesOpenIsUndecided) {
  const std::string scenario = source_path("tests/cases/company-99x17-extended.yaml").string();
  EXPECT_EQ(
      verified(solved({scenario, "--formulation", "teams"}), {scenario, "--time-limit", "0.001"}),
      "4 bound? status?");
}

TEST_F(VerifyCommand, DiffRepeatsNoFigureThatThePlanContradicts) {
  const Json best = solved({"s.yaml"});
  work.write("best.json", json_text(best));
  const auto before = [&](const std::string& file, const char* patch, const std::string& other) {
    work.write(file, json_text(edited(best, patch)));
    const Json json = Json::parse(work.relplan({"diff", file, other, "--json"}).out);
    return Json({json["before"]["figures"], json["before"]["status"], json["objective"]["before"]})
        .dump();
  };
  const std::string beside = "out/result.json";
  EXPECT_EQ(before(beside, "{}", "best.json"), R"(["checked","optimal",17])");
  EXPECT_EQ(before(beside, R"({"objective": 99, "revenue": 99})", "best.json"),
            R"(["corrected","feasible",17])");
  EXPECT_EQ(before(beside, R"({"selected": ["a", "c"]})", "best.json"),
            R"(["corrected",null,21.5])");
  EXPECT_EQ(before(beside, R"({"selected": ["z"]})", "best.json"), R"(["dropped",null,null])");
  EXPECT_EQ(before("alone.json", R"({"selected": ["c"]})", "s.yaml"),
            R"(["corrected","feasible",12.5])");
  EXPECT_EQ(before("alone.json", R"({"objective": 99})", "best.json"), R"(["dropped",null,null])");
  EXPECT_EQ(before("alone.json", "{}", "best.json"), R"(["unchecked","optimal",17])");
  EXPECT_THAT(work.relplan({"diff", "out", "s.yaml"}).out,
              ::testing::HasSubstr("The figures of out/result.json are left out"));
}

TEST_F(VerifyCommand, AStoredRoadmapHolds) {
  const auto stored = source_path("tests/fixtures/format-2");
  const ProgramRun run =
      work.relplan({"verify", (stored / "scenario.yaml").string(), (stored / "result").string()});
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
}

TEST_F(VerifyCommand, ResultsOfTheFirstReleaseHold) {
  const auto stored = source_path("tests/fixtures/format-1");
  for (const char* scenario : {"scenario.yaml", "result/scenario.resolved.yaml"}) {
    const ProgramRun run =
        work.relplan({"verify", (stored / scenario).string(), (stored / "result").string()});
    EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
    EXPECT_THAT(run.out, ::testing::HasSubstr(
                             "220: solved again, glpk finds no plan with a value above 220\n"));
  }
}

}  // namespace

}  // namespace relplan::testing
