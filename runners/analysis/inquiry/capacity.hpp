#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

// What these functions conclude holds only within `shortcut::capacity`.

/// The largest amount, at most a day, of which every work load and every supply of days in the
/// scenario is a whole multiple. Nothing between two multiples of it changes what fits.
Decimal day_grain(const Scenario& scenario);

/// Whether `with_longer_period` can tell what a day of that release brings each team.
bool has_daily_capacity(const Scenario& scenario, ReleaseIndex release);
/// Each team gains its `per_day` for each day, less the absences that fall on it, and the last day
/// moves. The capacity of a team without `per_day` grows in proportion to the period. Other
/// releases stay as they are. `days` may be negative.
Scenario with_longer_period(Scenario scenario, ReleaseIndex release, Decimal days);

/// The days that one more person would bring: the period at the team's availability, or without
/// one, the team's average.
std::optional<Decimal> days_of_one_person(const Scenario& scenario, TeamIndex team,
                                          ReleaseIndex release);

/// The person-days that one more day gives: its people, or else its capacity per day of the
/// release.
std::optional<Decimal> people_of(const Team& team, const Scenario& scenario, ReleaseIndex release);

// Sentences on what `with_longer_period` and `days_of_one_person` assume where the scenario is
// silent, for the releases of `span`.
std::vector<std::string> period_assumptions(const Scenario& scenario, Rule::Span span);
std::vector<std::string> person_assumptions(const Scenario& scenario, Rule::Span span);

}  // namespace relplan
