#include "runners/plan/improve/tidy.hpp"

#include <gtest/gtest.h>

#include "generator/input/sections/read.hpp"

namespace relplan {
namespace {

TEST(Tidy, IsOffForAnExtensionThatItDoesNotDeclare) {
  const Scenario scenario = parse_scenario(R"(
releases: [{id: Q1, days: 5, weight: 1}, {id: Q2, days: 5, weight: 1}]
teams: [{id: a, people: 1}]
requirements: [{id: late, revenue: 1, effort: 1}, {id: idle}]
deadline: {max_extra_days: 5, cost_per_day: 0}
)");
  Plan plan = Plan::empty(scenario);
  plan.selected.set(0, 1);
  plan.selected.set(1, 0);
  plan.releases[0].add({DecisionKind::extra_days, 2});

  Variant variant = scenario.default_variant();
  EXPECT_FALSE(without_worthless(scenario, variant, plan).selected[1]);
  EXPECT_EQ(as_early_as_possible(scenario, variant, plan).selected.release_of(0), 0);
  EXPECT_EQ(without_idle_days(scenario, variant, plan).releases[0].delay(), 0);

  variant.extensions.add(static_cast<Extension>(20));
  for (const auto tidy : {without_worthless, as_early_as_possible, without_idle_days}) {
    EXPECT_EQ(tidy(scenario, variant, plan), plan);
  }
}

}  // namespace
}  // namespace relplan
