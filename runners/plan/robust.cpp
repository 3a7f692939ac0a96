#include <algorithm>
#include <numeric>

#include "runners/plan/units.hpp"

namespace relplan {
namespace {

Citation cite_reserve(const Scenario& scenario, std::uint32_t /*index*/) {
  return {"robust.budget",
          "days are held in reserve for " + counted(scenario.robust->budget, "overrun"),
          scenario.robust->where};
}

}  // namespace

void check_robust(Checking& check) {
  if (!check.variant.has(Extension::robust) || !check.scenario.robust) {
    return;
  }
  const Robust& robust = *check.scenario.robust;
  std::vector<std::vector<Decimal>> by_team(check.scenario.teams.size());
  std::vector<Decimal> in_pool;
  for (RequirementIndex j = 0; j < check.scenario.requirements.size(); ++j) {
    if (check.plan.selected[j]) {
      const std::vector<Effort>& effort = check.scenario.requirements[j].effort;
      in_pool.push_back(robust.overrun[j] * total_days(effort));
      for (const Effort& part : effort) {
        by_team[part.team].push_back(robust.overrun[j] * part.days);
      }
    }
  }
  const auto sum_of_largest = [&](std::vector<Decimal>& overruns) {
    std::sort(overruns.begin(), overruns.end(), std::greater<>());
    overruns.resize(std::min<std::size_t>(overruns.size(), robust.budget));
    return std::accumulate(overruns.begin(), overruns.end(), Decimal());
  };
  if (check.pooled()) {
    check.result.total.reserve = sum_of_largest(in_pool);
    return;
  }
  for (TeamIndex i = 0; i < by_team.size(); ++i) {
    check.result.teams[i].reserve = sum_of_largest(by_team[i]);
  }
}

const StatementKind reserve_statements{
    .count = [](const Scenario& scenario) -> std::size_t { return scenario.robust ? 1 : 0; },
    .cite = cite_reserve,
    .lift = [](Relaxation& relaxed, std::uint32_t) { relaxed.scenario.robust.reset(); }};

}  // namespace relplan
