#include <gmock/gmock.h>

#include <cmath>
#include <csignal>
#include <future>

#include "include/relplan/relplan.hpp"
#include "tests/support/hard_scenario.hpp"
#include "tests/support/program.hpp"

namespace relplan::api {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

SolveOptions with_worker() { return {.worker = testing::program_path()}; }

template <typename Work>
std::pair<Error::Kind, std::string> failure_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return {error.kind(), error.what()};
  }
  return {Error::Kind::system, "no failure"};
}

TEST(Library, BuildsAndSolvesARoadmap) {
  const ScenarioData data{
      .teams = {{"t", 10}},
      .requirements =
          {{.id = "base", .effort = {{"t", 10}}, .attributes = {{"score", {"3"}}}},
           {.id = "top",
            .effort = {{"t", 4}},
            .after = {"base"},
            .by = "Q2",
            .revenue_by_release = {{"Q2", 40}}},
           {.id = "extra", .revenue = 9, .effort = {{"t", 1}}, .requires_any = {{"large", "top"}}},
           {.id = "large", .revenue = 20, .effort = {{"t", 6}}}},
      .releases = {{"Q1", 1}, {"Q2", 0.5, {{"t", 5}}}}};
  const Plan plan =
      solve(Scenario::build(data, {"value={sum: {score: 2}}",
                                   "rules=[{id: r, of: [large], at_least: 1, penalty: 1}]"}),
            with_worker())
          .plan.value();
  EXPECT_EQ(plan.objective, 6 + 0.5 * (40 + 9) - 1);
  EXPECT_EQ(plan.penalties, 1);
  ASSERT_EQ(plan.releases.size(), 2U);
  EXPECT_THAT(plan.releases[0].selected, ElementsAre("base"));
  EXPECT_THAT(plan.releases[1].selected, ElementsAre("top", "extra"));
}

TEST(Library, LoadsSolvesAndWritesTheReportInSilence) {
  const testing::Workspace workspace;
  const Scenario small = Scenario::load(testing::source_path("tests/cases/small.yaml"));
  SolveOptions options = with_worker();
  options.model.formulation = "teams";
  options.folder = workspace.path("out");
  ::testing::internal::CaptureStdout();
  ::testing::internal::CaptureStderr();
  const Result result = solve(small, options);
  EXPECT_EQ(::testing::internal::GetCapturedStdout() + ::testing::internal::GetCapturedStderr(),
            "");
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.plan.value().objective, 147);
  EXPECT_EQ(result.json, workspace.read("out/result.json"));
  EXPECT_THAT(workspace.read("out/report.html"), HasSubstr("id=\"objective\">147<"));
  EXPECT_EQ(solve(Scenario::parse(small.yaml()), with_worker()).plan.value().objective, 182);
}

TEST(Library, CancelsOneOfTwoSolvesAndFinishesTheOther) {
  const Scenario hard = Scenario::parse(testing::hard_scenario_yaml(), {"solver.time_limit=none"});
  const Scenario brief = Scenario::parse(testing::hard_scenario_yaml(), {"solver.time_limit=1.5"});
  std::stop_source first;
  const std::stop_source second;
  auto endless =
      std::async(std::launch::async, [&] { return solve(hard, with_worker(), first.get_token()); });
  auto other = std::async(std::launch::async,
                          [&] { return solve(brief, with_worker(), second.get_token()); });
  other.wait_for(std::chrono::milliseconds(300));
  first.request_stop();
  EXPECT_TRUE(endless.get().cancelled);
  const Result finished = other.get();
  EXPECT_FALSE(finished.cancelled);
  EXPECT_THAT(finished.verdict, HasSubstr("the time limit of 1.5 s was reached"));
  const Scenario small = Scenario::load(testing::source_path("tests/cases/small.yaml"));
  EXPECT_EQ(solve(small, with_worker()).status, Status::optimal);
}

TEST(Library, BuildsAScenarioWithExactNumbersAndAnyIds) {
  // 0.1 + 0.2 fits 0.3 only in exact arithmetic. The third needs 2 days, lent at half their worth.
  const ScenarioData data{
      .teams = {{"a: b", 0.3}, {"null", 4}, {"idle", 0}},
      .requirements = {{.id = "007", .revenue = 1, .effort = {{"a: b", 0.1}}, .needs = {"]"}},
                       {.id = "]", .effort = {{"a: b", 0.2}}},
                       {.id = "lent", .revenue = 4, .effort = {{"idle", 2}}},
                       {.id = "banned", .revenue = 9, .fixed = false}},
      .packages = {{"pair", {"007", "lent"}, 10}}};
  const Plan plan =
      solve(Scenario::build(data, {"transfers.efficiency=0.5"}), with_worker()).plan.value();
  EXPECT_EQ(plan.objective, 15);
  EXPECT_THAT(plan.selected, ElementsAre("007", "]", "lent"));
  EXPECT_THAT(plan.packages, ElementsAre("pair"));
  EXPECT_THAT(plan.transfers, ElementsAre(::testing::FieldsAre("null", "idle", 4)));

  const Result impossible =
      solve(Scenario::build(data, {"requirements.lent.fixed=in"}), with_worker());
  EXPECT_EQ(impossible.status, Status::infeasible);
  EXPECT_FALSE(impossible.plan);
}

TEST(Library, WritesAModelThatAnotherSolverReads) {
  const testing::Workspace workspace;
  const ModelFile file = write_model(Scenario::load(testing::source_path("tests/cases/small.yaml")),
                                     workspace.path("models"));
  EXPECT_EQ(file.path, workspace.path("models/model.mps"));
  EXPECT_EQ(file.objective_scale, -1);
  workspace.run({"glpsol", "--freemps", file.path, "-o", "answer"});
  EXPECT_THAT(workspace.read("answer"), HasSubstr("= -182 (MINimum)"));
}

TEST(Library, ThrowsItsOwnErrorWithPlaceAndCause) {
  const ScenarioData data{.teams = {{"api", 1}},
                          .requirements = {{.id = "a", .effort = {{"apj", 1}}}}};
  EXPECT_EQ(failure_of([&] { Scenario::build(data); }),
            std::pair(Error::Kind::bad_input,
                      std::string("scenario:5:45: unknown team 'apj'; did you mean 'api'?")));
  EXPECT_EQ(failure_of([] {
              Scenario::build({.teams = {{"api", NAN}}, .requirements = {{"a"}}});
            }).first,
            Error::Kind::bad_input);

  const testing::Workspace workspace;
  const auto broken = workspace.write("worker", "#!/bin/sh\nexit 1\n");
  std::filesystem::permissions(broken, std::filesystem::perms::owner_all);
  const Scenario small = Scenario::load(testing::source_path("tests/cases/small.yaml"));
  EXPECT_EQ(
      failure_of([&] { solve(small, {.folder = workspace.path("out"), .worker = broken}); }).first,
      Error::Kind::solver);
}

TEST(Library, NeverReplacesAFileThatTheScenarioWasReadFrom) {
  const testing::Workspace workspace;
  SolveOptions options = with_worker();
  options.folder = workspace.path("out");
  const auto file = workspace.write(
      "s.yaml", "teams: [{id: t, capacity: 4}]\nrequirements: [{id: x, revenue: 1, effort: 1}]\n");
  const std::string stored = solve(Scenario::load(file), options).json;
  for (const char* yaml : {"extends: s.yaml\nbaseline: {result: out, change_cost: 1}\n",
                           "extends: out/scenario.resolved.yaml\nname: other\n"}) {
    const Scenario replan = Scenario::load(workspace.write("replan.yaml", yaml));
    EXPECT_THAT(failure_of([&] { solve(replan, options); }).second, HasSubstr("this run reads"));
    EXPECT_EQ(workspace.read("out/result.json"), stored);
  }
}

TEST(Library, WritesAModelIntoACopiedFolder) {
  const testing::Workspace workspace;
  const Scenario small = Scenario::load(testing::source_path("tests/cases/small.yaml"));
  write_model(small, workspace.path("out"), "lp", {.formulation = "pool"});
  const std::string first = workspace.read("out/model.lp");
  std::filesystem::remove(workspace.path("out/.relplan-files"));
  write_model(small, workspace.path("out"), "lp", {.formulation = "teams"});
  EXPECT_THAT(workspace.read("out/model.lp"), HasSubstr("formulation: teams"));
  EXPECT_EQ(workspace.read("out/earlier-1/model.lp"), first);
}

TEST(Library, SaysSoWhenTheHostDiscardsExitStatuses) {
  const Scenario small = Scenario::load(testing::source_path("tests/cases/small.yaml"));
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  const auto failure = failure_of([&] { solve(small, with_worker()); });
  std::signal(SIGCHLD, before);
  EXPECT_EQ(failure.second,
            "a solve needs the exit status of a child process, but this program ignores SIGCHLD");
}

}  // namespace
}  // namespace relplan::api
