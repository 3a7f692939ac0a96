#include "runners/plan/plan.hpp"

#include <gmock/gmock.h>

#include "generator/input/sections/read.hpp"

namespace relplan {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;

TEST(DecisionKinds, EachRowStandsAtItsEnumerator) {
  for (const DecisionTraits& traits : decision_kinds) {
    EXPECT_EQ(&traits_of(traits.kind), &traits);
  }
  for (const TermTraits& traits : term_traits) {
    EXPECT_EQ(&traits_of(traits.term), &traits);
  }
  EXPECT_EQ(signed_sum({{100, 20, 1, 2, 4, 8}}), 105);
}

TEST(Decisions, ThoseOfATeamAreMergedButThoseOfAPairStayAsGiven) {
  constexpr DecisionKind hire = DecisionKind::hire;
  constexpr DecisionKind transfer = DecisionKind::transfer;
  Decisions decisions;
  for (const Decision& decision : {Decision{hire, 3, 2},
                                   {hire, 1, 0},
                                   {hire, 4, 2},
                                   {hire, 5, 1},
                                   {hire, -5, 1},
                                   {transfer, 2, 1, 0},
                                   {transfer, 0, 0, 1},
                                   {transfer, 6, 1, 0}}) {
    decisions.add(decision);
  }
  EXPECT_THAT(decisions.of(hire), ElementsAre(FieldsAre(hire, 1, 0, 0), FieldsAre(hire, 7, 2, 0)));
  EXPECT_EQ(decisions.of(transfer).size(), 3U);
  EXPECT_EQ(decisions.amount(hire, 1), 0);

  const Decisions twice = Plan{Selection(), {decisions, decisions}}.total();
  EXPECT_EQ(twice.amount(hire, 2), 14);
  EXPECT_EQ(twice.total(transfer), 16);
}

TEST(Decisions, AreListedInTheOrderOfTheOffersWithTheirCosts) {
  const Scenario scenario = parse_scenario(R"(period: {days: 5}
teams: [{id: a, people: 1}, {id: b, people: 1}]
requirements: [{id: r}]
hiring: {offers: [{team: b, cost_per_day: 2, max_days: 9}, {team: a, cost_per_day: 5, max_days: 9}]}
deadline: {max_extra_days: 5, cost_per_day: 7}
)");
  Decisions decisions;
  decisions.add({DecisionKind::extra_days, 1});
  decisions.add({DecisionKind::hire, 3, 0});
  decisions.add({DecisionKind::hire, 4, 1});
  decisions.add({DecisionKind::transfer, 2, 0, 1});
  std::vector<Decimal> costs;
  for (const Decision& decision : listed_decisions(scenario, decisions)) {
    costs.push_back(cost_of(scenario, decision));
  }
  EXPECT_THAT(costs, ElementsAre(0, 8, 15, 7));
}

}  // namespace
}  // namespace relplan
