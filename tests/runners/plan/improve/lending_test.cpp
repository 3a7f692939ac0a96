#include "runners/plan/improve/lending.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <random>

namespace relplan {
namespace {

/// The fewest person-days missing, over every way to fill the routes from `route` on that leaves
/// no team shorter than it was at the `start`.
double least_missing(const TransferRules& rules, const std::vector<Slack>& start,
                     std::vector<Slack> teams, std::size_t route = 0) {
  const std::size_t count = teams.size();
  double least = 0;
  if (route == count * count) {
    for (std::size_t i = 0; i < count; ++i) {
      if (teams[i].spare < std::min(0.0, start[i].spare)) {
        return std::numeric_limits<double>::infinity();
      }
      least += std::max(0.0, -teams[i].spare);
    }
    return least;
  }
  least = least_missing(rules, start, teams, route + 1);
  const TeamIndex from = route / count;
  const TeamIndex to = route % count;
  const double unit = rules.unit.to_double();
  while (from != to && teams[from].own >= unit) {
    teams[from].own -= unit;
    teams[from].spare -= unit;
    teams[to].spare += unit * rules.efficiency_of(from, to).to_double();
    least = std::min(least, least_missing(rules, start, teams, route + 1));
  }
  return least;
}

// Quarters are exact in binary, so nothing here rounds.
TEST(Lending, AgreesWithTryingEveryTransfer) {
  std::mt19937 random(1);
  const auto quarters = [&random](unsigned most) { return 0.25 * (random() % (most + 1)); };
  int rescued = 0;
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    Scenario scenario;
    scenario.teams.resize(3);
    TransferRules& rules = scenario.transfers;
    rules.efficiency = Decimal::from_double(quarters(4));
    rules.unit = 1 + random() % 2;
    const bool by_pair = round % 2 == 1;
    std::vector<Slack> teams;
    for (TeamIndex i = 0; i < 3; ++i) {
      teams.push_back({quarters(24) - 2, quarters(16)});
      if (by_pair) {
        rules.pairs[{i, (i + 1) % 3}] = Decimal::from_double(quarters(4));
      }
    }
    const Lending lending(scenario);
    const double least = least_missing(rules, teams, teams);
    if (by_pair) {
      EXPECT_GE(lending.missing_days(teams), least);
      EXPECT_TRUE(least > 0 || lending.might_fit(teams));
    } else {
      EXPECT_EQ(lending.missing_days(teams), least);
      EXPECT_EQ(lending.might_fit(teams), least == 0);
    }
    const bool is_short =
        std::any_of(teams.begin(), teams.end(), [](Slack t) { return t.spare < 0; });
    rescued += is_short && lending.missing_days(teams) == 0 ? 1 : 0;
  }
  EXPECT_GT(rescued, 50);
}

TEST(Lending, BuildsOnAPlannedRelayThatItWouldNotFind) {
  Scenario scenario;
  scenario.teams.resize(3);
  scenario.transfers.efficiency = 0;
  scenario.transfers.pairs = {{{0, 1}, 1}, {{1, 2}, 1}};
  const std::vector<Slack> teams{{6, 10}, {-1, 10}, {-5, 10}};
  EXPECT_EQ(Lending(scenario).missing_days(teams), 5);
  EXPECT_TRUE(Lending(scenario).might_fit(teams));
  Decisions relay;
  relay.add({DecisionKind::transfer, 5, 0, 1});
  relay.add({DecisionKind::transfer, 5, 1, 2});
  EXPECT_EQ(Lending(scenario, relay).missing_days(teams), 0);
}

}  // namespace
}  // namespace relplan
