#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"

namespace relplan::testing {
namespace {

Scenario scenario_with_offers() {
  return parse_scenario(R"(period: {days: 10}
teams: [{id: api, people: 2}, {id: web, people: 3}]
requirements: []
hiring: {budget: 30, offers: [{team: web, cost_per_day: 4, max_days: 5, efficiency: 0.5}]}
deadline: {max_extra_days: 2, cost_per_day: 7}
)");
}

TEST(DayOffers, AreListedByKind) {
  const Scenario scenario = scenario_with_offers();
  const std::vector<DayOffer> offers = scenario.all_offers();
  ASSERT_EQ(offers.size(), 2);
  EXPECT_EQ(offers[0].team, 1);
  EXPECT_EQ(offers[0].efficiency * 2, 1);
  EXPECT_EQ(offers[1].kind, DecisionKind::extra_days);
  EXPECT_EQ(scenario.deadline()->unit_cost, 7);
}

TEST(DayOffers, CanBeChangedAndWithdrawn) {
  Scenario scenario = scenario_with_offers();
  DayOffers& hiring = scenario.offers[DecisionKind::hire];
  EXPECT_FALSE(hiring.budget_binds(1));  // All hires cost 20.
  EXPECT_TRUE(hiring.budget_binds(2));
  hiring.list.front().limit = 8;
  EXPECT_TRUE(hiring.budget_binds(1));

  hiring = {};
  EXPECT_EQ(scenario.extensions(), ExtensionSet{Extension::deadline});
}

}  // namespace
}  // namespace relplan::testing
