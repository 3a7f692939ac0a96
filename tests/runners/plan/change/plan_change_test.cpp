#include "runners/plan/change/plan_change.hpp"

#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"

namespace relplan {
namespace {

TEST(PlanChange, HasEachRequirementAndDecisionThatDiffers) {
  const Scenario scenario = parse_scenario(R"(
releases:
  - {id: Q1, start: 2027-01-04, end: 2027-01-08, weight: 1}
  - {id: Q2, start: 2027-02-01, end: 2027-02-05, weight: 1}
teams: [{id: a, people: 1}, {id: b, people: 1}]
requirements: [{id: new}, {id: old}, {id: late}]
)");
  Plan before = Plan::empty(scenario);
  Plan after = before;
  after.selected.set(0, 0);
  before.selected.set(1, 0);
  before.selected.set(2, 0);
  after.selected.set(2, 1);
  before.releases[0].add({DecisionKind::transfer, 4, 1, 0});
  after.releases[0].add({DecisionKind::transfer, 1, 1, 0});
  before.releases[0].add({DecisionKind::hire, 2, 1});
  after.releases[0].add({DecisionKind::hire, 2, 1});
  after.releases[0].add({DecisionKind::hire, 1, 0});
  after.releases[1].add({DecisionKind::extra_days, 2});

  const PlanChange change = PlanChange::between(scenario, before, after);
  EXPECT_EQ(change.net(DecisionKind::transfer), Decimal(-3));
  EXPECT_EQ(change.decisions_text(scenario),
            "2 more extra days (Q2 on 2027-02-09, not 2027-02-05), a hires 1 more day in Q1, "
            "b lends a 3 fewer days in Q1");
  Json json;
  change.add_to(json, scenario);
  EXPECT_EQ(json, Json::parse(R"({"enters": ["new"], "leaves": ["old"],
    "moves": [{"id": "late", "from": "Q1", "to": "Q2"}], "resource_changes": [
    {"kind": "hired", "team": "a", "release": "Q1", "before": 0, "after": 1},
    {"kind": "transfer", "from": "b", "to": "a", "release": "Q1", "before": 4, "after": 1},
    {"kind": "extra_days", "release": "Q2", "before": 0, "after": 2},
    {"kind": "release_date", "release": "Q2", "before": "2027-02-05", "after": "2027-02-09"}]})"));
  EXPECT_EQ(PlanChange::between(scenario, after, after).net(DecisionKind::hire), std::nullopt);
}

}  // namespace
}  // namespace relplan
