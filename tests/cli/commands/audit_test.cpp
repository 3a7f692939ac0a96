#include <gmock/gmock.h>

#include <algorithm>

#include "runners/plan/result/result_json.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class AuditCommand : public ::testing::Test {
 protected:
  ProgramRun audit(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"audit", source_path("tests/cases/small.yaml")});
    return workspace.relplan(arguments);
  }

  Workspace workspace;
};

TEST_F(AuditCommand, PrintsThePapersFormAsText) {
  const ProgramRun run = audit({"--team", "B", "--family", "days"});
  EXPECT_EQ(run.exit_code, 0);
  EXPECT_THAT(run.out, ::testing::HasSubstr("stay_B + move_B.A + move_B.C = 60\n"));
  EXPECT_EQ(run.err, "");
}

TEST_F(AuditCommand, AResultBringsItsFormulationAndWarnsOfAChangedScenario) {
  workspace.relplan(
      {"solve", source_path("tests/cases/small.yaml"), "--formulation=teams", "-o", "out"});
  ProgramRun run = audit({"out/result.json", "--json"});
  Json json = Json::parse(run.out);
  EXPECT_EQ(json.at("formulation"), "teams");
  EXPECT_EQ(json.at("plan").at("objective"), 147);
  EXPECT_EQ(run.err, "");

  run = audit({"out/result.json", "--json", "--set", "teams.C.capacity=50", "--team", "C"});
  json = Json::parse(run.out);
  EXPECT_EQ(run.err, "warning: the scenario has changed since out/result.json was solved\n");
  EXPECT_EQ(json.at("plan").at("valid"), false);
  EXPECT_EQ(json.at("rows").at(0).at("slack"), -5);
}

TEST_F(AuditCommand, AgainstItselfShowsWhatASettingChanges) {
  const ProgramRun run = audit({"--against", source_path("tests/cases/small.yaml"), "--set",
                                "teams.A.people=2", "--formulation=teams", "--json"});
  const Json rows = Json::parse(run.out).at("differences").at("rows");
  ASSERT_EQ(rows.size(), 1);
  EXPECT_EQ(rows.at(0).at("here").at("bound"), 120);
  EXPECT_EQ(rows.at(0).at("other").at("bound"), 60);
}

TEST_F(AuditCommand, AFolderGetsEveryFormatAndTemplatesCanBeReplaced) {
  workspace.write("mine/audit/audit.md", "{{title}}!\n");
  EXPECT_EQ(audit({"-o", "out", "--templates", "mine"}).out,
            "Wrote audit.txt, audit.md, audit.tex, audit.html and audit.json to out.\n");
  EXPECT_EQ(workspace.read("out/audit.md"), "Audit of small!\n");
  EXPECT_EQ(workspace.read("out/audit.tex"), audit({"--format", "latex"}).out);
}

TEST_F(AuditCommand, RefusesFlagsThatCannotBeMet) {
  const auto expect_refusal = [&](const std::vector<std::string>& flags,
                                  const std::string& message) {
    const ProgramRun run = audit(flags);
    EXPECT_EQ(run.exit_code, 2);
    if (std::ranges::count(flags, "--json") > 0) {
      EXPECT_EQ(Json::parse(run.out).at("errors").at(0).at("message"), message);
    } else {
      EXPECT_EQ(run.out, "");
    }
    EXPECT_THAT(run.err, ::testing::EndsWith(message + "\n"));
  };
  expect_refusal({"--format", "latx"},
                 "unknown audit format 'latx': choose text, markdown, latex, html or json; did you "
                 "mean 'latex'?");
  for (const char* second : {"--format=latex", "--json"}) {
    expect_refusal({"--format=html", second},
                   "standard output takes one format; add -o DIR to write several");
  }
  expect_refusal({"result.json", "--against", "old.yaml"},
                 "--against compares two models and takes no result");
}

}  // namespace
}  // namespace relplan::testing
