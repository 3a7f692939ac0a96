#include "runners/analysis/explain/explanation.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "generator/text/format.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "tests/runners/analysis/inquiry/brute_force.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

ExplanationRequest about_everything(const Scenario& scenario) {
  return {selection_of(std::vector<bool>(scenario.requirements.size(), true)).members(), true, {2}};
}

/// With any release for what enters, unless there is only one.
bool differs_by(const Selection& before, const Selection& after, const PlanChange& change) {
  const PlanChange actual = PlanChange::between(before, after);
  return actual.enters == change.enters && actual.leaves == change.leaves &&
         actual.moves.size() == change.moves.size() &&
         std::ranges::all_of(change.moves, [&](const PlanChange::Move& move) {
           return after.release_of(move.requirement) == move.to;
         });
}

void expect_true_choice(const std::vector<ValuedSelection>& selections, const Plan& plan,
                        const OtherChoice& choice, std::optional<Decimal> cost) {
  ASSERT_EQ(choice.cost.has_value(), cost.has_value());
  if (!cost) {
    EXPECT_FALSE(choice.obstacles->statements.empty());
    return;
  }
  EXPECT_EQ(choice.cost->text(), cost->to_string());
  EXPECT_TRUE(std::ranges::any_of(selections, [&](const ValuedSelection& other) {
    return other.value == selections.front().value - *cost &&
           choice.placement.holds_in(other.selected) &&
           differs_by(plan.selected, other.selected, *choice.change);
  }));
  EXPECT_FALSE(choice.placement.holds_in(plan.selected));
}

std::optional<Decimal> true_release_cost(const std::vector<ValuedSelection>& selections,
                                         Placement placement) {
  for (const ValuedSelection& selection : selections) {
    if (selection.selected.release_of(placement.requirement) == placement.release) {
      return selections.front().value - selection.value;
    }
  }
  return std::nullopt;
}

std::optional<Decimal> true_flip_cost(const std::vector<ValuedSelection>& selections,
                                      const Flip& flip) {
  for (const ValuedSelection& selection : selections) {
    if (selection.selected[flip.requirement] != flip.selected) {
      return selections.front().value - selection.value;
    }
  }
  return std::nullopt;
}

void expect_choice_turns_at(Scenario scenario, RequirementIndex index, Decimal revenue) {
  scenario.requirements[index].revenue = revenue + dec("0.001");
  EXPECT_TRUE(valid_selections(scenario).front().selected[index]);
  // A quotient by a weight is rounded up to two places.
  scenario.requirements[index].revenue = revenue - dec(scenario.is_roadmap() ? "0.011" : "0.001");
  EXPECT_FALSE(valid_selections(scenario).front().selected[index]);
}

void expect_true_flips(const Scenario& scenario, const Explanation& explanation) {
  const auto selections = valid_selections(scenario);
  for (const Flip& flip : explanation.flips) {
    SCOPED_TRACE(scenario.requirements[flip.requirement].id);
    expect_true_choice(selections, *explanation.best.plan, flip, true_flip_cost(selections, flip));
    EXPECT_EQ(flip.other_releases.size(),
              scenario.is_roadmap() ? scenario.releases.size() - (flip.selected ? 1 : 0) : 0);
    for (const OtherChoice& choice : flip.other_releases) {
      expect_true_choice(selections, *explanation.best.plan, choice,
                         true_release_cost(selections, choice.placement));
    }
    EXPECT_TRUE(!flip.cost || flip.break_even_revenue || scenario.is_roadmap() ||
                !scenario.rules.empty());
    if (flip.break_even_revenue && flip.requirement == 0 && scenario.requirements.size() <= 6) {
      expect_choice_turns_at(scenario, 0, *flip.break_even_revenue->at_least);
    }
  }
}

Scenario loosened_by_hand(Scenario scenario, const WhatIf& what_if) {
  if (what_if.kind == WhatIf::Kind::unfixed) {
    scenario.requirements[what_if.index].fixed = Fixed::no;
  } else if (what_if.kind == WhatIf::Kind::rule) {
    scenario.rules.erase(scenario.rules.begin() + what_if.index);
  } else if (what_if.kind == WhatIf::Kind::promise) {
    scenario.promises.erase(scenario.promises.begin() + what_if.index);
  } else if (what_if.kind == WhatIf::Kind::person) {
    Team& team = scenario.teams[what_if.index];
    team.staff[what_if.release].capacity += *scenario.releases[what_if.release].days;
    team.staff[what_if.release].per_day = team.staff[what_if.release].per_day.value_or(0) + 1;
  } else {
    for (Team& team : scenario.teams) {
      team.staff[what_if.release].capacity +=
          team.staff[what_if.release].people.value() * what_if.days;
    }
  }
  return scenario;
}

TEST(Explanation, AgreesWithBruteForce) {
  int explained = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario =
        scenario_to_explain(seed, {.max_requirements = 6, .awkward_numbers = seed % 5 == 4});
    const Inquiry inquiry = inquiry_into(scenario);
    const Result best = best_of(inquiry);
    if (!best.plan) {
      continue;
    }
    const Explanation explanation = explain_plan(inquiry, best, about_everything(scenario));
    EXPECT_TRUE(explanation.exact());
    expect_true_flips(scenario, explanation);
    for (const WhatIf& what_if : explanation.what_ifs) {
      const Decimal gain = *true_optimum(loosened_by_hand(scenario, what_if)) - best.objective();
      EXPECT_EQ(what_if.gain(best).text(), gain.to_string());
    }
    ++explained;
  }
  EXPECT_GE(explained, 20);
}

TEST(Explanation, WithRulesAndReleasesAgreesWithBruteForce) {
  std::array<int, 3> seen{};  // One release; several; several with `carry_over`.
  for (std::uint32_t seed = 500; seed < 560; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = ruled_scenario_to_explain(seed);
    const Inquiry inquiry = inquiry_into(scenario);
    const Result best = best_of(inquiry);
    if (!best.plan) {
      continue;
    }
    const Explanation explanation = explain_plan(inquiry, best, about_everything(scenario));
    EXPECT_TRUE(explanation.exact());
    expect_true_flips(scenario, explanation);
    EXPECT_EQ(std::ranges::count(explanation.what_ifs, WhatIf::Kind::rule, &WhatIf::kind),
              std::ssize(scenario.rules));
    EXPECT_EQ(std::ranges::count(explanation.what_ifs, WhatIf::Kind::promise, &WhatIf::kind),
              std::ssize(scenario.promises));
    for (const WhatIf& what_if : explanation.what_ifs) {
      const Decimal gain = *true_optimum(loosened_by_hand(scenario, what_if)) - best.objective();
      EXPECT_EQ(what_if.gain(best).text(), gain.to_string());
    }
    ++seen.at(scenario.release_count() == 1 ? 0 : 1 + (scenario.carry_over ? 1 : 0));
  }
  EXPECT_GE(std::ranges::min(seen), 3);
}

TEST(Explanation, OfAnUnprovedRoadmapGivesTheFiguresFoundWithinTrueRanges) {
  int found = 0;
  for (std::uint32_t seed = 501; seed < 531; seed += 2) {
    SCOPED_TRACE(seed);
    const Scenario scenario = ruled_scenario_to_explain(seed);
    const Inquiry inquiry = inquiry_into(scenario);
    Result best = best_of(inquiry);
    if (!best.plan) {
      continue;
    }
    best.status = Status::feasible;
    best.bound = best.objective() + 7;
    const auto selections = valid_selections(scenario);
    ExplanationRequest request = about_everything(scenario);
    request.resources = request.rules = false;
    for (const Flip& flip : explain_plan(inquiry, best, request).flips) {
      for (const OtherChoice& choice : flip.other_releases) {
        const auto cost = true_release_cost(selections, choice.placement);
        ASSERT_EQ(choice.cost.has_value(), cost.has_value());
        if (cost) {
          EXPECT_EQ(choice.cost->found, cost);
          const std::string range = fmt::format("{} to {}", *cost, *cost + 7);
          EXPECT_EQ(choice.cost->text(),
                    *cost < 70 ? range : fmt::format("~{} ({})", *cost, range));
          ++found;
        }
      }
    }
  }
  EXPECT_GE(found, 10);
}

TEST(Explanation, SaysAboutOnlyOfANarrowRange) {
  const Scenario scenario;
  EXPECT_EQ(spelled(range_text(scenario, {95, 110, 100})), "about 100 (95 to 110)");
  EXPECT_EQ(spelled(range_text(scenario, {0, 900, 800})), "0 to 900");
  EXPECT_EQ(spelled(range_cell(scenario, {0, 200, 0})), "0 to 200");
  EXPECT_EQ(spelled(range_cell(scenario, {5, std::nullopt, 7})), "at least 5");
}

// Enough requirements for flips to be proved in groups.
TEST(Explanation, OfManyFlipsAgreesWithBruteForce) {
  for (std::uint32_t seed = 40; seed < 52; ++seed) {
    SCOPED_TRACE(seed);
    Scenario scenario = scenario_to_explain(seed, {.max_requirements = 11, .max_teams = 2});
    for (Team& team : scenario.teams) {
      team.staff.front().capacity += 3;
    }
    const Inquiry inquiry = inquiry_into(scenario);
    if (const Result best = best_of(inquiry); best.plan) {
      ExplanationRequest request = about_everything(scenario);
      request.resources = false;
      expect_true_flips(scenario, explain_plan(inquiry, best, request));
    }
  }
}

TEST(Explanation, ImprovesOnAnUnprovedPlanAndItsRangesHoldTheTruth) {
  Scenario scenario = load_scenario(source_path("tests/cases/small.yaml"));
  scenario.formulation = Formulation::teams;
  const auto selections = valid_selections(scenario);
  Result poor = best_of(inquiry_into(scenario));
  poor.status = Status::feasible;
  poor.plan = Plan::empty(scenario);
  poor.assessment = check_plan(scenario, poor.variant, *poor.plan);
  poor.bound = 200;

  for (const auto& seconds : {std::optional<Decimal>(0), std::optional<Decimal>()}) {
    const Explanation explanation = explain_plan(
        inquiry_into(scenario, {.budget = TimeBudget(seconds)}), poor, about_everything(scenario));
    EXPECT_EQ(explanation.best.objective(), seconds ? 0 : 147);
    for (const Flip& flip : explanation.flips) {
      const Decimal cost = true_flip_cost(selections, flip).value();
      EXPECT_LE(flip.cost->at_least, cost);
      EXPECT_GE(flip.cost->at_most.value_or(cost), cost);
    }
  }
}

TEST(Explanation, DoesNotDependOnTheNumberOfThreads) {
  const Scenario scenario = load_scenario(source_path("tests/cases/mixed-03.yaml"));
  const Result best = best_of(inquiry_into(scenario));
  const auto with_jobs = [&](unsigned jobs) {
    const Inquiry inquiry = inquiry_into(scenario, {.jobs = jobs});
    return explanation_json(scenario, explain_plan(inquiry, best, about_everything(scenario)));
  };
  EXPECT_EQ(with_jobs(1), with_jobs(5));
}

TEST(ProvedRange, ShowsWhatIsNotProvedAsARange) {
  EXPECT_EQ(ProvedRange::exactly(3).json().dump(), "3");
  EXPECT_EQ((ProvedRange{2, 5} - ProvedRange{1, 3}).text(), "-1 to 4");
  EXPECT_EQ((ProvedRange{2, 5} - ProvedRange{std::nullopt, 3}).non_negative().text(), "at least 0");
  EXPECT_EQ((ProvedRange{std::nullopt, 5}).text(), "at most 5");
  EXPECT_EQ(ProvedRange{}.text(), "unknown");
  EXPECT_EQ((ProvedRange{2, std::nullopt}).json().dump(), R"({"at_least":2,"at_most":null})");
}

}  // namespace
}  // namespace relplan::testing
