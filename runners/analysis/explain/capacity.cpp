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
    include(team.staff.front().capacity);
    include(scenario.deadline ? team.staff.front().per_day.value_or(0) : 0);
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
  return scenario.releases.front().days.value_or(0) > 0 ||
         std::all_of(scenario.teams.begin(), scenario.teams.end(),
                     [](const Team& team) { return team.staff.front().people.has_value(); });
}

Scenario with_longer_period(Scenario scenario, Decimal days) {
  const int places = places_to_keep(scenario);
  for (Team& team : scenario.teams) {
    const Decimal gain =
        team.staff.front().per_day
            ? *team.staff.front().per_day * days
            : (team.staff.front().capacity * days)
                  .divided_by(*scenario.releases.front().days, places, Rounding::down);
    team.staff.front().capacity = std::max(team.staff.front().capacity + gain, Decimal(0));
  }
  if (scenario.releases.front().days) {
    *scenario.releases.front().days += days;
  }
  return scenario;
}

std::optional<Decimal> days_of_one_person(const Scenario& scenario, TeamIndex team) {
  const Team& joined = scenario.teams[team];
  if (scenario.releases.front().days || joined.staff.front().people.value_or(0).is_zero()) {
    return scenario.releases.front().days;
  }
  return joined.staff.front().capacity.divided_by(*joined.staff.front().people,
                                                  places_to_keep(scenario), Rounding::down);
}

}  // namespace relplan
