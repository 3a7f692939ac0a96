#include "runners/analysis/explain/capacity.hpp"

#include <algorithm>

namespace relplan {
namespace {

/// Places kept of a capacity that comes from a division.
int places_to_keep(const Scenario& scenario) { return std::max(day_grain(scenario).places(), 2); }

}  // namespace

Decimal day_grain(const Scenario& scenario) {
  Decimal grain = 1;
  const auto include = [&](Decimal days) { grain = common_factor(grain, days.abs()); };
  for (const Team& team : scenario.teams) {
    include(team.capacity);
    include(scenario.deadline ? team.people.value_or(0) : 0);
  }
  for (RequirementIndex index = 0; index < scenario.requirements.size(); ++index) {
    for (const Effort& effort : scenario.requirements[index].effort) {
      include(effort.days);
      include(scenario.robust ? effort.days * scenario.robust->overrun[index] : 0);
    }
  }
  for (const Package& package : scenario.packages) {
    for (const Effort& effort : package.effort) {
      include(effort.days);
    }
  }
  for (const HiringOffer& offer : scenario.hiring.offers) {
    include(offer.efficiency);
  }
  if (scenario.formulation == Formulation::transfers && scenario.teams.size() > 1) {
    const TransferRules& transfers = scenario.transfers;
    include(transfers.unit);
    include(transfers.unit * transfers.efficiency);
    for (const auto& pair : transfers.pairs) {
      include(transfers.unit * pair.second);
    }
  }
  return grain;
}

bool has_daily_capacity(const Scenario& scenario) {
  return scenario.period_days.value_or(0) > 0 ||
         std::all_of(scenario.teams.begin(), scenario.teams.end(),
                     [](const Team& team) { return team.people.has_value(); });
}

Scenario with_longer_period(Scenario scenario, Decimal days) {
  const int places = places_to_keep(scenario);
  for (Team& team : scenario.teams) {
    const Decimal gain =
        team.people
            ? *team.people * days
            : (team.capacity * days).divided_by(*scenario.period_days, places, Rounding::down);
    team.capacity = std::max(team.capacity + gain, Decimal(0));
  }
  if (scenario.period_days) {
    *scenario.period_days += days;
  }
  return scenario;
}

std::optional<Decimal> days_of_one_person(const Scenario& scenario, TeamIndex team) {
  const Team& joined = scenario.teams[team];
  if (scenario.period_days || joined.people.value_or(0).is_zero()) {
    return scenario.period_days;
  }
  return joined.capacity.divided_by(*joined.people, places_to_keep(scenario), Rounding::down);
}

}  // namespace relplan
