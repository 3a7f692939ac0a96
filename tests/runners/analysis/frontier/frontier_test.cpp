#include "runners/analysis/frontier/frontier.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <string>

#include "tests/runners/analysis/inquiry/brute_force.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

using ScenarioAt = std::function<Scenario(Decimal)>;

/// The optimum never falls, so a stretch that is right at both ends is right throughout.
void expect_true_frontier(const Frontier& frontier, Decimal step, const ScenarioAt& scenario_at) {
  for (std::size_t index = 0; index < frontier.size(); ++index) {
    const Stretch& stretch = frontier[index];
    SCOPED_TRACE(stretch.from.to_string());
    EXPECT_EQ(stretch.status, stretch.plan ? Status::optimal : Status::infeasible);
    EXPECT_EQ(stretch.objective.at_least, true_optimum(scenario_at(stretch.from)));
    EXPECT_EQ(stretch.objective.at_most, true_optimum(scenario_at(stretch.to)));
    if (stretch.plan) {
      EXPECT_EQ(stretch.objective.at_least,
                true_value(scenario_at(stretch.from), stretch.plan->selected));
    }
    if (index > 0) {
      EXPECT_EQ(frontier[index - 1].to + step, stretch.from);
      // Exact, not sampled: a hair before the break, the old value still holds.
      const Decimal before = stretch.from - (step == 1 ? step : dec("0.000001"));
      EXPECT_EQ(frontier[index - 1].objective.at_most, true_optimum(scenario_at(before)));
      EXPECT_LT(frontier[index - 1].objective.at_most, stretch.objective.at_least);
    }
  }
}

Frontier frontier_along(const Scenario& scenario, const FrontierAxis& axis) {
  const Inquiry inquiry = inquiry_into(scenario, {.jobs = 2});
  return trace_frontier(inquiry, axis, best_of(inquiry));
}

TEST(Frontier, OverThePeriodAgreesWithBruteForce) {
  for (std::uint32_t seed = 200; seed < 212; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = scenario_to_explain(seed, {.max_requirements = 5});
    const FrontierAxis axis(scenario, {.from = 1});
    expect_true_frontier(frontier_along(scenario, axis), 1, [&](Decimal days) {
      Scenario changed = scenario;
      for (Team& team : changed.teams) {
        team.staff.front().capacity +=
            team.staff.front().people.value() * (days - *scenario.releases.front().days);
        team.staff.front().capacity = std::max(team.staff.front().capacity, Decimal(0));
      }
      return changed;
    });
  }
}

TEST(Frontier, OverOneTeamAgreesWithBruteForce) {
  for (std::uint32_t seed = 220; seed < 232; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = scenario_to_explain(seed, {.max_requirements = 5});
    const FrontierAxis axis(scenario, {.team = 0, .from = 0, .to = 15});
    expect_true_frontier(frontier_along(scenario, axis), axis.step(), [&](Decimal days) {
      Scenario changed = scenario;
      changed.teams[0].staff.front().capacity = days;
      return changed;
    });
  }
}

TEST(Frontier, OverOneReleaseAgreesWithBruteForce) {
  for (std::uint32_t seed = 701; seed < 725; seed += 2) {
    SCOPED_TRACE(seed);
    const Scenario scenario = ruled_scenario_to_explain(seed);
    const auto t = static_cast<ReleaseIndex>(seed / 2 % scenario.releases.size());
    const FrontierAxis axis(scenario, {.from = 0, .to = 6, .release = t});
    expect_true_frontier(frontier_along(scenario, axis), 1, [&](Decimal days) {
      Scenario changed = scenario;
      for (Team& team : changed.teams) {
        Staff& staff = team.staff[t];
        staff.capacity = std::max<Decimal>(
            staff.capacity + *staff.people * (days - *scenario.releases[t].days), 0);
      }
      return changed;
    });
  }
}

TEST(Frontier, GivesEachDateTheCapacityOfAPeriodThatEndsOnIt) {
  const auto ending = [](Date end) {
    return parse_scenario("period: {start: 2027-12-20, holidays: [2027-12-24, 2028-01-10], end: " +
                          date_text(end) + R"(}
teams:
  - {id: a, people: 3, availability: 0.8}
  - {id: b, members: [{availability: 0.5, away: [{from: 2027-12-29, to: 2028-01-12}]}, {away: [2027-12-22]}]}
requirements: [{id: x, effort: {a: 1}}]
)");
  };
  const Scenario scenario = ending(*date_of(2028, 1, 5));
  for (Date end = *date_of(2027, 12, 20); end < *date_of(2028, 1, 20); ++end) {
    SCOPED_TRACE(date_text(end));
    const Scenario edited = ending(end);
    const FrontierAxis axis(scenario, {.from_date = end, .to_date = end});
    const Scenario varied = axis.scenario_at(0);
    EXPECT_EQ(axis.value_at(0), edited.releases[0].days);
    EXPECT_EQ(axis.date_at(axis.value_at(0)), edited.release_date(0));
    EXPECT_EQ(varied.teams[0].capacity(), edited.teams[0].capacity());
    EXPECT_EQ(varied.teams[1].capacity(), edited.teams[1].capacity());
  }
}

TEST(Frontier, SharesTheTotalCapacityInProportion) {
  Scenario scenario = parse_scenario(R"(
teams: [{id: a, capacity: 10}, {id: b, capacity: 20}]
requirements:
  - {id: x, revenue: 5, effort: {a: 7}}
  - {id: y, revenue: 3, effort: {b: 25}}
)");
  const auto outline = [&] {
    std::string text;
    for (const Stretch& stretch : frontier_along(scenario, FrontierAxis(scenario, {}))) {
      text += stretch.from.to_string() + ":" + stretch.objective.text() + " ";
    }
    return text;
  };
  // a has a third, so x fits from 21; b has two thirds, so y fits from 37.5.
  EXPECT_EQ(outline(), "15:0 21:5 38:8 ");
  scenario.formulation = Formulation::pool;
  EXPECT_EQ(outline(), "15:5 32:8 ");
}

TEST(Frontier, WithoutTimeGivesRangesFromThePresentPlan) {
  const Scenario scenario = load_scenario(source_path("tests/cases/small.yaml"));
  const FrontierAxis axis(scenario, {});
  const Frontier frontier =
      trace_frontier(inquiry_into(scenario, {.budget = TimeBudget(Decimal(0))}), axis,
                     best_of(inquiry_into(scenario)));
  ASSERT_EQ(frontier.size(), 3U);
  EXPECT_EQ(frontier[0].objective.text(), "at most 182");
  EXPECT_EQ(frontier[1].objective.text(), "182");
  EXPECT_EQ(frontier[2].from, 61);
  EXPECT_EQ(frontier[2].objective.text(), "at least 182");
}

}  // namespace
}  // namespace relplan::testing
