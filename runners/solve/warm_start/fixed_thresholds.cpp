#include "runners/solve/warm_start/fixed_thresholds.hpp"

#include <algorithm>
#include <numeric>

#include "generator/scenario/shortcut_scope.hpp"

namespace relplan {
namespace {

/// Under these, a reserve that is added to the efforts acts as the reserve itself does.
constexpr ShortcutScope fixed_thresholds_scope(
    {Formulation::pool, Formulation::teams, Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules});

/// Under `pool`, the first team stands for all.
std::vector<Effort> overruns_of(const Scenario& scenario, RequirementIndex j, bool pooled) {
  const std::vector<Effort>& effort = scenario.requirements[j].effort;
  std::vector<Effort> overruns = pooled ? std::vector<Effort>{{0, total_days(effort)}} : effort;
  for (Effort& part : overruns) {
    part.days = part.days * scenario.robust->overrun[j];
  }
  return overruns;
}

/// By team, the overrun of that rank, counted from the largest, among the members. The rank of the
/// budget makes the reserve for just those members exact.
std::vector<Decimal> thresholds_at(const Scenario& scenario, bool pooled,
                                   const std::vector<RequirementIndex>& members, std::size_t rank) {
  std::vector<std::vector<Decimal>> by_team(scenario.teams.size());
  for (const RequirementIndex j : members) {
    for (const Effort& part : overruns_of(scenario, j, pooled)) {
      by_team[part.team].push_back(part.days);
    }
  }
  std::vector<Decimal> thresholds;
  thresholds.reserve(by_team.size());
  for (std::vector<Decimal>& overruns : by_team) {
    std::ranges::sort(overruns, std::greater{});
    thresholds.push_back(rank <= overruns.size() ? overruns[rank - 1] : 0);
  }
  return thresholds;
}

Scenario with_reserve_as_effort(const Scenario& scenario, bool pooled,
                                const std::vector<Decimal>& thresholds) {
  Scenario plain = scenario;
  plain.robust.reset();
  for (TeamIndex i = 0; i < thresholds.size(); ++i) {
    plain.teams[i].staff.front().granted -= thresholds[i] * scenario.robust->budget;
  }
  for (RequirementIndex j = 0; j < plain.requirements.size(); ++j) {
    const std::vector<Effort> overruns = overruns_of(scenario, j, pooled);
    for (std::size_t k = 0; k < overruns.size(); ++k) {
      if (const Decimal excess = overruns[k].days - thresholds[overruns[k].team]; excess > 0) {
        plain.requirements[j].effort[k].days += excess;
      }
    }
  }
  return plain;
}

}  // namespace

std::optional<Plan> plan_with_fixed_thresholds(const Scenario& scenario,
                                               const Subsolves& subsolves) {
  if (!fixed_thresholds_scope.covers(subsolves.variant())) {
    return std::nullopt;
  }
  constexpr int rounds = 3;
  constexpr double work_share = 0.002;
  const bool pooled = subsolves.variant().formulation == Formulation::pool;
  const auto budget = static_cast<std::size_t>(scenario.robust->budget);
  std::vector<RequirementIndex> all(scenario.requirements.size());
  std::iota(all.begin(), all.end(), 0);
  // About half of a backlog is selected.
  std::vector<Decimal> thresholds = thresholds_at(scenario, pooled, all, 2 * budget);
  std::optional<Plan> plan;
  for (int round = 0; round < rounds && !subsolves.spent(); ++round) {
    SolveOptions step = subsolves.next(work_share);
    step.model.variant.extensions.remove(Extension::robust);
    step.start = plan;
    Result result = subsolves.solve(with_reserve_as_effort(scenario, pooled, thresholds), step);
    if (!result.plan) {
      break;
    }

    plan = std::move(result.plan);
    std::vector<Decimal> exact = thresholds_at(scenario, pooled, plan->selected.members(), budget);
    if (exact == thresholds) {
      break;
    }
    thresholds = std::move(exact);
  }
  return plan;
}

}  // namespace relplan
