#include <algorithm>
#include <numeric>

#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

Citation cite_reserve(const Scenario& scenario, std::uint32_t /*index*/) {
  return {"robust.budget",
          "days are held in reserve for " + counted(scenario.robust->budget, "overrun"),
          scenario.robust->where};
}

void book_reserves(Checking& check, ReleaseIndex t) {
  const Robust& robust = *check.scenario.robust;
  std::vector<std::vector<Decimal>> by_team(check.scenario.teams.size());
  std::vector<Decimal> in_pool;
  for (RequirementIndex j = 0; j < check.scenario.requirements.size(); ++j) {
    if (const ReleaseIndex own = check.plan.selected.release_of(j);
        own == t || (check.scenario.carry_over && own < t)) {
      const std::vector<Effort>& effort = check.scenario.requirements[j].effort;
      in_pool.push_back(robust.overrun[j] * total_days(effort));
      for (const Effort& part : effort) {
        by_team[part.team].push_back(robust.overrun[j] * part.days);
      }
    }
  }
  const auto sum_of_largest = [&](std::vector<Decimal>& overruns) {
    std::ranges::sort(overruns, std::greater<>());
    overruns.resize(std::min<std::size_t>(overruns.size(), robust.budget));
    return std::accumulate(overruns.begin(), overruns.end(), Decimal());
  };
  if (check.pooled()) {
    check.result.releases[t].total.reserve = sum_of_largest(in_pool);
    return;
  }
  for (TeamIndex i = 0; i < by_team.size(); ++i) {
    check.result.releases[t].teams[i].reserve = sum_of_largest(by_team[i]);
  }
}

}  // namespace

void check_robust(Checking& check) {
  if (!check.variant.has(Extension::robust) || !check.scenario.robust) {
    return;
  }
  for (ReleaseIndex t = 0; t < check.scenario.release_count(); ++t) {
    book_reserves(check, t);
  }
}

const StatementKind reserve_statements{
    .count = [](const Scenario& scenario) -> std::size_t { return scenario.robust ? 1 : 0; },
    .cite = cite_reserve,
    .lift = [](LiftedScenario& lifted, std::uint32_t) { lifted.scenario.robust.reset(); }};

}  // namespace relplan
