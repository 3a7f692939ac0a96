#include "runners/analysis/alternatives/alternatives.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <set>
#include <string>

#include "tests/runners/analysis/inquiry/brute_force.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

void expect_true_ranking(const Scenario& scenario, const Alternatives& found, std::size_t count) {
  const auto selections = valid_selections(scenario);
  ASSERT_EQ(found.plans.size(), std::min(count, selections.size()));
  EXPECT_EQ(found.ranked, found.plans.size());
  if (selections.size() != count) {
    EXPECT_EQ(found.exhausted, selections.size() < count);
  }
  std::vector<Selection> distinct;
  std::vector<bool> shared(scenario.requirements.size(), true);
  for (const Result& result : found.plans) {
    EXPECT_EQ(result.objective(), selections[distinct.size()].value);
    EXPECT_EQ(result.objective(), true_value(scenario, result.plan->selected));
    EXPECT_EQ(result.status == Status::optimal, result.objective() == selections.front().value);
    EXPECT_EQ(std::ranges::count(distinct, result.plan->selected), 0);
    distinct.push_back(result.plan->selected);
    for (std::size_t index = 0; index < shared.size(); ++index) {
      shared[index] = shared[index] && result.plan->selected[index];
    }
  }
  EXPECT_EQ(found.shared(), selection_of(shared).members());
}

TEST(Alternatives, AgreeWithBruteForce) {
  int ranked = 0;
  for (std::uint32_t seed = 100; seed < 124; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = scenario_to_explain(seed);
    const Inquiry inquiry = inquiry_into(scenario, {.jobs = 2});
    if (const Result best = best_of(inquiry); best.plan) {
      const std::size_t count = seed % 8 == 0 ? 17 : seed % 8;
      expect_true_ranking(scenario, find_alternatives(inquiry, best, count), count);
      ++ranked;
    }
  }
  EXPECT_GE(ranked, 16);
}

TEST(Alternatives, WithRulesAndReleasesAgreeWithBruteForce) {
  int ranked = 0;
  for (std::uint32_t seed = 600; seed < 640; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = ruled_scenario_to_explain(seed);
    const Inquiry inquiry = inquiry_into(scenario, {.jobs = 2});
    if (const Result best = best_of(inquiry); best.plan) {
      const std::size_t count = seed % 3 == 0 ? 17 : 6;
      const Alternatives found = find_alternatives(inquiry, best, count);
      expect_true_ranking(scenario, found, count);
      EXPECT_EQ(found.plans.back().assessment.rules.size(), best.assessment.rules.size());
      ++ranked;
    }
  }
  EXPECT_GE(ranked, 16);
}

TEST(Alternatives, MatchThePublishedCountsOfRuheAndSaliu) {
  const auto ranks = shared_path("data/roadmaps/ruhe-saliu-ranks.csv");
  SKIP_WITHOUT(ranks);
  const Scenario scenario = load_scenario(shared_path("data/roadmaps/ruhe-saliu.yaml"));
  const Inquiry inquiry = inquiry_into(scenario, {.jobs = 2});
  const Alternatives found = find_alternatives(inquiry, best_of(inquiry), 100);
  EXPECT_EQ(found.ranked, 100U);
  std::ifstream table(ranks);
  std::string line;
  std::getline(table, line);
  long count = 0;
  while (std::getline(table, line)) {
    const Decimal objective = dec(line.substr(0, line.find(',')));
    count = std::min(std::stol(line.substr(line.find(',') + 1)), 100L);
    EXPECT_EQ(std::ranges::count_if(
                  found.plans, [&](const Result& plan) { return plan.objective() >= objective; }),
              count)
        << line;
  }
  EXPECT_EQ(count, 100);
}

TEST(Alternatives, ClaimNoMoreThanTheTimeAllowed) {
  const Scenario scenario = load_scenario(source_path("tests/cases/small.yaml"));
  Result best = best_of(inquiry_into(scenario));
  const Inquiry hurried = inquiry_into(scenario, {.budget = TimeBudget(Decimal(0))});
  const Alternatives proved_first = find_alternatives(hurried, best, 3);
  EXPECT_EQ(proved_first.plans.size(), 1U);
  EXPECT_EQ(proved_first.ranked, 1U);
  EXPECT_FALSE(proved_first.exhausted);

  best.status = Status::feasible;
  best.bound = 190;
  const Alternatives unproved = find_alternatives(hurried, best, 3);
  EXPECT_EQ(unproved.ranked, 0U);
  EXPECT_EQ(unproved.plans.front().status, Status::feasible);
}

}  // namespace
}  // namespace relplan::testing
