#pragma once

#include <optional>

#include "generator/scenario/scenario.hpp"

namespace relplan {

/// The largest amount, at most a day, of which every work load and every supply of days in the
/// scenario is a whole multiple. Nothing between two multiples of it changes what fits.
Decimal day_grain(const Scenario& scenario);

/// Whether `with_longer_period` can tell what a day brings each team.
bool has_daily_capacity(const Scenario& scenario);
/// Each team gains a day per person for each day, as with `deadline`. The capacity of a team
/// without `people` grows in proportion to the period. `days` may be negative.
Scenario with_longer_period(Scenario scenario, Decimal days);

/// The days that one more person would bring: the period, or without one, the team's average.
std::optional<Decimal> days_of_one_person(const Scenario& scenario, TeamIndex team);

}  // namespace relplan
