#include "runners/analysis/inquiry/capacity.hpp"

#include <algorithm>

#include "runners/render/document/text.hpp"

namespace relplan {
namespace {

/// Places kept of a capacity that comes from a division.
int places_to_keep(const Scenario& scenario) { return std::max(day_grain(scenario).places(), 2); }

/// The person-days that absences take out of the working days that a period gains or loses.
Decimal days_away_in_change(const Scenario& scenario, const Staff& staff, ReleaseIndex release,
                            Decimal days) {
  Decimal lost;
  Decimal left = staff.absences.empty() ? 0 : days.abs();
  for (Decimal offset = days > 0 ? 1 : 0; left > 0; offset += days > 0 ? 1 : -1, left -= 1) {
    const Date date = scenario.release_date(release, offset).value();
    Decimal away;
    bool more_ahead = false;
    for (const Absence& absence : staff.absences) {
      away += absence.dates.from <= date && date <= absence.dates.to ? absence.per_day : 0;
      more_ahead = more_ahead || (days > 0 ? date < absence.dates.to : absence.dates.from < date);
    }
    // So that a longer period never has fewer days.
    lost += std::min(away, *staff.per_day) * std::min<Decimal>(left, 1);
    if (!more_ahead) {
      break;
    }
  }
  return days > 0 ? lost : -lost;
}

/// Adds `sentence`, with the teams that `applies` to in some release of `span`, if there are any.
template <typename Predicate>
void add_assumption(std::vector<std::string>& sentences, const Scenario& scenario, Rule::Span span,
                    std::string_view sentence, Predicate applies) {
  std::vector<Text> ids;
  for (const Team& team : scenario.teams) {
    for (ReleaseIndex t = span.first; t <= span.last; ++t) {
      if (applies(team.staff[t], t)) {
        ids.emplace_back(team.id);
        break;
      }
    }
  }
  if (!ids.empty()) {
    sentences.push_back(spelled(phrase(sentence, listed_briefly(ids, 12))));
  }
}

}  // namespace

Decimal day_grain(const Scenario& scenario) {
  Decimal grain = 1;
  const auto include = [&](Decimal days) { grain = common_factor(grain, days.abs()); };
  for (const Team& team : scenario.teams) {
    for (const Staff& staff : team.staff) {
      include(staff.capacity);
      include(scenario.deadline() != nullptr ? staff.per_day.value_or(0) : 0);
    }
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
  for (const DayOffer& offer : scenario.all_offers()) {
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

bool has_daily_capacity(const Scenario& scenario, ReleaseIndex release) {
  return scenario.releases[release].days.value_or(0) > 0 ||
         std::ranges::all_of(scenario.teams, [&](const Team& team) {
           return team.staff[release].per_day.has_value();
         });
}

Scenario with_longer_period(Scenario scenario, ReleaseIndex release, Decimal days) {
  const int places = places_to_keep(scenario);
  Release& period = scenario.releases[release];
  for (Team& team : scenario.teams) {
    Staff& staff = team.staff[release];
    const Decimal gain =
        staff.per_day ? *staff.per_day * days - days_away_in_change(scenario, staff, release, days)
                      : (staff.capacity * days).divided_by(*period.days, places, Rounding::down);
    staff.capacity = std::max(staff.capacity + gain, Decimal(0));
  }
  if (const auto end = scenario.release_date(release, days)) {
    period.calendar->span.to = *end;
  }
  if (period.days) {
    *period.days += days;
  }
  return scenario;
}

std::optional<Decimal> days_of_one_person(const Scenario& scenario, TeamIndex team,
                                          ReleaseIndex release) {
  const Staff& staff = scenario.teams[team].staff[release];
  if (const auto& days = scenario.releases[release].days) {
    return *days * staff.availability;
  }
  if (staff.people.value_or(0).is_zero()) {
    return std::nullopt;
  }
  return staff.capacity.divided_by(*staff.people, places_to_keep(scenario), Rounding::down);
}

std::vector<std::string> period_assumptions(const Scenario& scenario, Rule::Span span) {
  std::vector<std::string> sentences;
  add_assumption(
      sentences, scenario, span,
      "The capacity of {} is given outright. A day more or less is taken to change it by a day for "
      "each person, at the team's availability, or by 'per_day' if that is given.",
      [&](const Staff& staff, ReleaseIndex t) {
        return staff.basis == Staff::Basis::outright && staff.per_day &&
               has_daily_capacity(scenario, t);
      });
  add_assumption(sentences, scenario, span,
                 "The capacity of {} is given outright, with no 'people'. It is taken to grow and "
                 "shrink in proportion to the period.",
                 [&](const Staff& staff, ReleaseIndex t) {
                   return !staff.per_day && has_daily_capacity(scenario, t);
                 });
  add_assumption(sentences, scenario, span,
                 "More days are not valued where there is no period, since the capacity of {} is "
                 "given outright, with no 'people'.",
                 [&](const Staff& staff, ReleaseIndex t) {
                   return !staff.per_day && !has_daily_capacity(scenario, t);
                 });
  add_assumption(
      sentences, scenario, span,
      "The capacity of {} is given by member. A day more or less is taken to count for every "
      "member who is not away on it, at their availability, even for one with 'days' of their own.",
      [&](const Staff& staff, ReleaseIndex t) {
        return staff.basis == Staff::Basis::members && has_daily_capacity(scenario, t);
      });
  if (span.first < scenario.last_release() && has_daily_capacity(scenario, span.first)) {
    sentences.emplace_back(
        "When one release grows or shrinks, the others keep their days and dates.");
  }
  return sentences;
}

std::vector<std::string> person_assumptions(const Scenario& scenario, Rule::Span span) {
  std::vector<std::string> sentences;
  const auto has_period = [&](ReleaseIndex t) { return scenario.releases[t].days.has_value(); };
  add_assumption(sentences, scenario, span,
                 "One more person in {} is taken to work the whole period, at the team's "
                 "availability, on top of the days that are given outright or by member.",
                 [&](const Staff& staff, ReleaseIndex t) {
                   return staff.basis != Staff::Basis::people && has_period(t);
                 });
  add_assumption(sentences, scenario, span,
                 "With no period, one more person in {} is taken to bring the team's average days.",
                 [&](const Staff& staff, ReleaseIndex t) {
                   return !has_period(t) && staff.people.value_or(0) > 0;
                 });
  add_assumption(sentences, scenario, span,
                 "With no period and no 'people', one more person in {} is not valued.",
                 [&](const Staff& staff, ReleaseIndex t) {
                   return !has_period(t) && staff.people.value_or(0).is_zero();
                 });
  return sentences;
}

std::optional<Decimal> people_of(const Team& team, const Scenario& scenario, ReleaseIndex release) {
  const Staff& staff = team.staff[release];
  const Decimal days = scenario.releases[release].days.value_or(0);
  return staff.per_day || days == 0 ? staff.per_day
                                    : staff.capacity.divided_by(days, 9, Rounding::down);
}

}  // namespace relplan
