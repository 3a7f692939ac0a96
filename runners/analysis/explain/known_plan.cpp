#include "runners/analysis/explain/known_plan.hpp"

#include <algorithm>
#include <utility>

#include "runners/plan/check.hpp"

namespace relplan {
namespace {

/// Each team that lacks days borrows from the most efficient lenders that still have some.
std::optional<std::vector<Transfer>> greedy_transfers(const TransferRules& rules,
                                                      const std::vector<Load>& teams) {
  std::vector<Decimal> spare;
  std::vector<Decimal> lendable_units;
  for (const Load& team : teams) {
    spare.push_back(team.spare() + team.sent - team.received);
    lendable_units.push_back(
        std::min(spare.back(), team.own_days).divided_by(rules.unit, 0, Rounding::down));
  }
  std::vector<Transfer> transfers;
  for (TeamIndex to = 0; to < teams.size(); ++to) {
    while (spare[to] < 0) {
      TeamIndex from = to;
      Decimal efficiency;
      for (TeamIndex other = 0; other < teams.size(); ++other) {
        if (lendable_units[other] > 0 && rules.efficiency_of(other, to) > efficiency) {
          from = other;
          efficiency = rules.efficiency_of(other, to);
        }
      }
      const Decimal days_per_unit = efficiency * rules.unit;
      if (days_per_unit.is_zero()) {
        return std::nullopt;
      }
      const Decimal units =
          std::min(lendable_units[from], (-spare[to]).divided_by(days_per_unit, 0, Rounding::up));
      lendable_units[from] -= units;
      spare[to] += units * days_per_unit;
      transfers.push_back({from, to, units * rules.unit});
    }
  }
  return transfers;
}

}  // namespace

std::optional<KnownPlan> refitted(const Scenario& scenario, Plan plan, std::vector<bool> selected) {
  const Variant variant = scenario.default_variant();
  plan.selected = std::move(selected);
  Assessment assessment = check_plan(scenario, variant, plan);
  if (!assessment.valid() && variant.formulation == Formulation::transfers) {
    if (auto transfers = greedy_transfers(scenario.transfers, assessment.teams)) {
      plan.transfers = std::move(*transfers);
      assessment = check_plan(scenario, variant, plan);
    }
  }
  if (!assessment.valid()) {
    return std::nullopt;
  }
  return KnownPlan{std::move(plan), assessment.objective()};
}

}  // namespace relplan
