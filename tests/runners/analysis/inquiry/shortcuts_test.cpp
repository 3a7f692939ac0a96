// Each shortcut is off for a model with an extension that its scope does not name.

#include "runners/analysis/inquiry/shortcuts.hpp"

#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"
#include "runners/analysis/evaluate/evaluation.hpp"
#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/frontier/frontier.hpp"
#include "runners/analysis/infeasibility/infeasibility.hpp"
#include "runners/analysis/inquiry/replanning.hpp"
#include "runners/analysis/pack/pack.hpp"
#include "runners/analysis/risk/fit_outlook.hpp"
#include "tests/runners/analysis/inquiry/brute_force.hpp"

namespace relplan::testing {
namespace {

class UndeclaredExtension : public ::testing::Test {
 protected:
  // The optimum is a and b, for 5. With c alone it is 4, and nothing fits beside c.
  Scenario scenario = parse_scenario(R"(period: {days: 5}
teams: [{id: t, people: 1}]
requirements:
  - {id: a, revenue: 3, effort: 3}
  - {id: b, revenue: 2, effort: 2}
  - {id: c, revenue: 4, effort: 4}
uncertainty: {effort: 0.2})");

  SolveOptions options() const {
    Variant variant = scenario.default_variant();
    variant.extensions.add(static_cast<Extension>(20));
    return {.model = {variant}};
  }

  Inquiry inquiry(const InquirySettings& settings = {}) const {
    return {scenario, options(), glpk_solver(), settings};
  }

  void overload() { scenario.requirements[0].fixed = scenario.requirements[2].fixed = Fixed::in; }
};

TEST_F(UndeclaredExtension, LeavesFeasibilityToTheSolver) {
  const InquirySettings no_time{.budget = TimeBudget(Decimal(0))};
  for (const Feasibility truth : {Feasibility::feasible, Feasibility::infeasible}) {
    EXPECT_EQ(feasibility_of(inquiry_into(scenario, no_time), scenario), truth);
    EXPECT_EQ(feasibility_of(inquiry(no_time), scenario), Feasibility::unknown);
    EXPECT_EQ(feasibility_of(inquiry(), scenario), truth);
    overload();
  }
}

TEST_F(UndeclaredExtension, GivesNoConflictAndNoRepair) {
  overload();
  ASSERT_EQ(explain_infeasibility(inquiry_into(scenario)).json["repairs"].size(), 2);
  const Infeasibility why = explain_infeasibility(inquiry());
  EXPECT_EQ(why.json, Json::parse(R"({"conflict": [], "conflict_minimal": false, "repairs": []})"));
  EXPECT_THAT(render_text(why.document), ::testing::HasSubstr("The cause is not worked out"));
  EXPECT_FALSE(explain_infeasibility_quickly(scenario, options(), glpk_solver(), 60));
}

TEST_F(UndeclaredExtension, ExplainGivesOnlyWhatTheSolverProves) {
  const Explanation explanation = explain_plan(inquiry(), best_of(inquiry()), {{0, 1, 2}});
  for (const Flip& flip : explanation.flips) {
    EXPECT_EQ(flip.cost.value().text(), "1");
    EXPECT_FALSE(flip.obstacles || flip.break_even_revenue);
  }
  EXPECT_TRUE(explanation.what_ifs.empty());
  EXPECT_THAT(explanation.assumptions,
              ::testing::AllOf(::testing::SizeIs(3),
                               ::testing::Each(::testing::HasSubstr("is not worked out"))));
}

TEST_F(UndeclaredExtension, FlipCostsStillEqualBruteForce) {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    scenario = ruled_scenario_to_explain(seed);
    const std::vector<ValuedSelection> all = valid_selections(scenario);
    for (RequirementIndex j = 0; !all.empty() && j < scenario.requirements.size(); j += 2) {
      const Flip flip =
          explain_plan(inquiry(), best_of(inquiry()), {.requirements = {j}, .rules = false})
              .flips.front();
      const auto other = std::ranges::find_if(
          all, [&](const ValuedSelection& one) { return one.selected[j] != flip.selected; });
      EXPECT_EQ(flip.cost ? flip.cost->text() : "",
                other != all.end() ? (all.front().value - other->value).to_string() : "")
          << seed;
    }
  }
}

TEST_F(UndeclaredExtension, HasNoFrontierAndNoChanceOfFitting) {
  const Result best = best_of(inquiry());
  const Variant variant = options().model.variant;
  EXPECT_THROW(trace_frontier(inquiry(), FrontierAxis(scenario, {}), best), Error);
  EXPECT_THROW(risk::simulate(scenario, variant, *best.plan, {}), Error);
  EXPECT_FALSE(risk::fit_outlook(scenario, variant, *best.plan).fit);
  EXPECT_TRUE(make_pack(scenario, inquiry(), best, 2).json.at("risk").is_null());
}

TEST_F(UndeclaredExtension, EvaluateHasNoGreedyPlanAndNoDelay) {
  const GivenPlan given{selection_of({true, false, true})};
  const Evaluation known =
      evaluate(scenario, given, 1, {.model = {scenario.default_variant()}}, glpk_solver());
  ASSERT_TRUE(known.greedy && known.days_to_fit);
  const Evaluation evaluation = evaluate(scenario, given, 1, options(), glpk_solver());
  EXPECT_FALSE(evaluation.greedy || evaluation.days_to_fit);
  EXPECT_EQ(evaluation.own.fit, ResourcedPlan::Fit::no);
  EXPECT_EQ(evaluation.optimum.objective(), 5);
  EXPECT_TRUE(evaluation_json(scenario, evaluation).at("greedy").is_null());
}

TEST_F(UndeclaredExtension, OrFormulationIsNotReplanned) {
  EXPECT_TRUE(replanned(scenario, DependencyGraph(scenario), Plan::empty(scenario)));
  scenario.formulation = static_cast<Formulation>(20);
  EXPECT_FALSE(replanned(scenario, DependencyGraph(scenario), Plan::empty(scenario)));
}

}  // namespace
}  // namespace relplan::testing
