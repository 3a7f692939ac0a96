// Roadmaps as trackers have them, and what is true of any roadmap that is cut short.

#include <gmock/gmock.h>

#include <string>

#include "tests/cli/answers.hpp"

namespace relplan::testing {
namespace {

TEST(EverydayRoadmap, HasTheOptimumThatCbcFindsInThePapersModel) {
  for (int seed = 1; seed <= 8; ++seed) {
    SCOPED_TRACE(seed);
    const Answers work;
    work.write("s.yaml",
               "random: {everyday: true, requirements: 16, teams: 3, releases: 3, seed: " +
                   std::to_string(seed) + "}\n" +
                   (seed % 2 == 0 ? "robust: {budget: 2, overrun: 0.3}\n" : ""));
    const auto solved = [&](const char* solver, const char* form) {
      return Json::parse(
          work.relplan({"solve", "s.yaml", "--json", "--solver", solver, "--form", form}).out);
    };
    const Json ours = solved("glpk", "tight");
    const Json theirs = solved("cbc", "paper");
    EXPECT_THAT(ours["status"], ::testing::AnyOf("optimal", "infeasible"));
    EXPECT_EQ(ours["status"], theirs["status"]);
    EXPECT_EQ(ours["objective"], theirs["objective"]);
  }
}

TEST(EverydayRoadmap, RefusesAParameterThatItWouldIgnore) {
  const ProgramRun run = Workspace().relplan({"random", "--everyday", "--max-effort", "9"});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_THAT(run.err, ::testing::HasSubstr("so leave out 'max_effort'"));
}

TEST(RoadmapCutShort, IsNeverBelowTheGreedyPlan) {
  const Answers work;
  work.write("s.yaml",
             "random: {requirements: 40, teams: 3, releases: 4, dependencies: 0.3}\n"
             "carry_over: true\n");
  const Json greedy =
      work.json({"evaluate", "s.yaml", "--ids", "R1:Q4", "--changes", "0", "--gap", "0.5"});
  // This solver reaches its limit with no plan.
  work.write("idle.sh",
             "echo 'Stopped on time (no integer solution - continuous used) - objective value 0' > "
             "solution.sol\n");
  work.write("idle.yaml",
             "extends: cbc\nprogram: sh\narguments: ['" + work.path("idle.sh").string() + "']\n");
  const Json result = work.json({"solve", "s.yaml", "--solver-profile", "idle.yaml"});
  EXPECT_EQ(result["status"], "feasible");
  EXPECT_GT(greedy["greedy"]["objective"], 0);
  EXPECT_GE(result["objective"], greedy["greedy"]["objective"]);
}

TEST(WhatIfPlan, KeepsNoHireOrExtraDayThatItCanDoWithout) {
  const Answers work;
  work.write("hires.yaml", R"(releases:
  - {id: A, days: 5, weight: 0}
  - {id: B, days: 5, weight: 1}
  - {id: C, days: 5, weight: 3}
teams: [{id: t, people: 1}]
requirements:
  - {id: base, revenue: -10, effort: 7}
  - {id: a, revenue: 60, effort: 5, requires: [base]}
  - {id: b, revenue: 30, effort: 3}
hiring: {offers: [{team: t, cost_per_day: 1000, max_days: 50}]}
)");
  // The plan hires two days for `base` in A, where they cost nothing.
  const Json without_a = work.json({"explain", "hires.yaml", "a"})["requirements"][0];
  EXPECT_EQ(without_a["resource_changes"],
            Json::parse(R"([{"kind": "hired", "team": "t", "release": "A", "before": 2,
                             "after": 0}])"));

  work.write("late.yaml", R"(period: {days: 5}
teams: [{id: t, people: 1}]
requirements: [{id: a, revenue: 60, effort: 5}, {id: b, revenue: 30, effort: 3}]
deadline: {max_extra_days: 10, cost_per_day: 0}
)");
  const Json without_b = work.json({"explain", "late.yaml", "b"})["requirements"][0];
  EXPECT_EQ(without_b["resource_changes"],
            Json::parse(R"([{"kind": "extra_days", "before": 3, "after": 0}])"));
}

}  // namespace
}  // namespace relplan::testing
