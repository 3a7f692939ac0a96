#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using Claimed = SolverAnswer::Stop;

/// Gives the same answer to every job.
class ScriptedSolver : public Solver {
 public:
  explicit ScriptedSolver(SolverAnswer answer) : answer_(std::move(answer)) {}
  std::string name() const override { return "scripted"; }
  double objective_resolution() const override { return 1e-7; }
  SolverAnswer run(const SolverJob& job) const override {
    SolverAnswer answer = answer_;
    if (answer.values) {
      answer.values->resize(job.model.linear.columns.size());
    }
    return answer;
  }

 private:
  SolverAnswer answer_;
};

Result result_of(SolverAnswer answer) {
  const Scenario scenario = parse_scenario(R"(
teams: [{id: dev, capacity: 10}]
requirements: [{id: a, revenue: 30, effort: 6}, {id: b, revenue: 20, effort: 5}]
)");
  const Workspace work;
  return solve(scenario,
               {.model = {scenario.default_variant(), Form::paper}, .folder = work.path()},
               ScriptedSolver(std::move(answer)));
}

void expect_refused(SolverAnswer answer, const std::string& message) {
  const Result result = result_of(std::move(answer));
  EXPECT_EQ(result.exit_code(), ExitCode::solver_failure);
  EXPECT_FALSE(result.plan);
  EXPECT_EQ(result.message, message);
}

TEST(Claim, ThatIsFalseIsAnError) {
  expect_refused({Claimed::optimal, {{1, 1}}},
                 "its plan does not pass the check: team 'dev' needs 11 days, but has 10");
  expect_refused({Claimed::optimal, {{1, 0.8}}},
                 "its solution gives 0.8 to a 'select' column, which takes whole values up to 1");
  expect_refused({Claimed::optimal, {{1, 0}}, 50},
                 "it reports an objective of 50 for values that come to 30");
  expect_refused({Claimed::optimal}, "it calls the model solved, but gave no solution");
  expect_refused({Claimed::infeasible},
                 "it calls the scenario infeasible, but there is a valid plan");
}

TEST(Claim, AtALimitIsNeverOptimal) {
  const Result met = result_of({Claimed::time_limit, {{1, 0}}, 30, 30});
  EXPECT_EQ(met.status, Status::feasible);
  EXPECT_EQ(met.message, "the time limit of 60 s was reached");

  // Every plan is worth a multiple of 10.
  const Result open = result_of({Claimed::gap, {{0, 1}}, 20, 46.5});
  EXPECT_EQ(open.bound, Decimal(40));
  EXPECT_EQ(open.gap(), 0.5);
  EXPECT_EQ(result_of({Claimed::gap, {{1, 0}}, 30, 20}).bound, std::nullopt);
  EXPECT_EQ(result_of({Claimed::time_limit}).exit_code(), ExitCode::no_plan);
}

}  // namespace
}  // namespace relplan::testing
