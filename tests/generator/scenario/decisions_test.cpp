#include "generator/scenario/decisions.hpp"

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

TEST(DayOffers, SayWhatEachTeamGains) {
  const Scenario scenario = scenario_with_offers();
  const std::vector<DayOffer> offers = day_offers(scenario);
  ASSERT_EQ(offers.size(), 2);
  EXPECT_EQ(offers[0].days_gained(scenario, 0, 0), 0);
  EXPECT_EQ(offers[0].days_gained(scenario, 1, 0) * 2, 1);
  EXPECT_EQ(offers[1].kind, DecisionKind::extra_days);
  EXPECT_EQ(offers[1].days_gained(scenario, 1, 0), 3);
}

TEST(DayOffers, CanBeChangedAndWithdrawn) {
  Scenario scenario = scenario_with_offers();
  EXPECT_FALSE(any_budget_binds(scenario, 1));  // All hires cost 20.
  EXPECT_TRUE(any_budget_binds(scenario, 2));
  DayOffer offer = day_offers(scenario).front();
  offer.limit = 8;
  set_day_offer(scenario, offer);
  EXPECT_EQ(day_offers(scenario).size(), 2);
  EXPECT_TRUE(any_budget_binds(scenario, 1));

  withdraw_day_offers(scenario, DecisionKind::hire);
  EXPECT_TRUE(offer_budgets(scenario).empty());
  EXPECT_EQ(scenario.extensions(), ExtensionSet{Extension::deadline});
}

}  // namespace
}  // namespace relplan::testing
