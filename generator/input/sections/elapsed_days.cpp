
#include <algorithm>

#include "generator/input/draft/dates.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// The person-days that absences take out of the last `days` working days.
Decimal days_away_in_last(const Staff& staff, const Release& release, Decimal days) {
  Decimal lost;
  for (const Absence& absence : staff.absences) {
    const Date first = release.calendar->last_day(-days.rounded(0, Rounding::down).to_int64()) + 1;
    lost += absence.per_day *
            release.calendar->working_days({std::max(first, absence.dates.from), absence.dates.to});
  }
  return lost;
}

/// Absences fall on their dates. All else is taken as spread evenly over the period.
Traced capacity_left(const Staff& staff, const Release& release, const Traced& capacity,
                     const Traced& days_left, const Traced& period) {
  const Decimal gross = staff.capacity + days_away_in_last(staff, release, period.value());
  const Decimal share =
      staff.per_day && *staff.per_day * period.value() == gross
          ? *staff.per_day * days_left.value()
          : (gross * days_left.value())
                .divided_by(period.value(), std::max(2, gross.places()), Rounding::down);
  const Decimal left =
      std::max<Decimal>(share - days_away_in_last(staff, release, days_left.value()), 0);
  PhraseBuilder phrase;
  phrase.add("{} x {} / {}", {capacity, days_left, period});
  if (!phrase.empty() && left * period.value() != staff.capacity * days_left.value()) {
    phrase.add(staff.absences.empty() ? ", rounded down" : ", but with absences on their dates");
  }
  return phrase.with_value(left);
}

/// The working days before that date, of all releases.
std::optional<Decimal> days_before(const Node& node, Draft& draft) {
  const std::vector<Release>& releases = draft.scenario.releases;
  const auto date = read_date(node, draft.diagnostics);
  if (!date) {
    return std::nullopt;
  }
  if (!std::ranges::all_of(releases,
                           [](const Release& release) { return release.calendar.has_value(); })) {
    draft.diagnostics.error(node.where,
                            "a date needs 'start' and 'end' in the period, or in every release; "
                            "without them, give 'days_elapsed'");
    return std::nullopt;
  }
  if (const Date end = releases.back().calendar->span.to; *date > end + 1) {
    draft.diagnostics.error(node.where,
                            "{} is after the last day, {}; move 'end' to replan a late release",
                            date_text(*date), date_text(end));
    return std::nullopt;
  }
  Decimal days;
  for (const Release& release : releases) {
    days += release.calendar->working_days({release.calendar->span.from, *date - 1});
  }
  return days;
}

void take_days(const Traced& all_elapsed, Draft& draft) {
  Traced elapsed = all_elapsed.named({"days elapsed"});
  for (std::size_t k = 0; elapsed.value() > 0; ++k) {
    Release& release = draft.scenario.releases[k];
    const std::string in_release = release.named(" in ");
    const Traced days = draft.recall(*release.days, {"releases", release.id, "days"});
    const Traced left = (days - elapsed).named({"days left", in_release});
    for (Team& team : draft.scenario.teams) {
      Staff& staff = team.staff[k];
      const FigureKey key{"teams", team.id, "capacity", release.id};
      const Traced capacity =
          left.value() > 0
              ? capacity_left(staff, release, draft.recall(staff.capacity, key), left, days)
              : Traced::phrase(0, "0, as {} days have passed of {}", {elapsed, days});
      staff.capacity =
          draft.record(key, capacity.named({"capacity left of ", team.id, in_release}));
      staff.days_off = 0;
    }
    if (!release.closed) {
      draft.record({"releases", release.id, "closed"}, all_elapsed);
    }
    elapsed = (elapsed - days).named({"days elapsed after ", release.id});
    release.days = std::max<Decimal>(left.value(), 0);
    release.closed = elapsed.value() > 0;
  }
}

}  // namespace

void deduct_elapsed_days(const Fields& progress, Draft& draft) {
  Scenario& scenario = draft.scenario;
  const Traced days_deducted = draft.figure(progress, "days_deducted", non_negative);
  const Decimal deducted = days_deducted.value();
  const Node* count = progress.find("days_elapsed");
  const Node* date = progress.find("date");
  if (date != nullptr && count != nullptr && date->where.source == count->where.source &&
      date->is_setting == count->is_setting) {
    draft.diagnostics.error(date->key_where,
                            "'date' and 'days_elapsed' say the same thing; remove one of them");
  }
  const bool by_date = date != nullptr && (count == nullptr || overrules(*date, *count));
  const auto elapsed =
      by_date ? days_before(*date, draft) : progress.number("days_elapsed", non_negative);
  scenario.progress->days_elapsed = elapsed.value_or(deducted);
  if (!elapsed || *elapsed == deducted) {
    return;
  }

  const Location& where = (by_date ? date : count)->where;
  const std::string stated = by_date ? fmt::format("that date is {} working days in", *elapsed)
                                     : fmt::format("'days_elapsed' is {}", *elapsed);
  if (*elapsed < deducted) {
    draft.diagnostics.error(where, "{}, but {} days are already deducted from this scenario",
                            stated, deducted);
    return;
  }
  const bool roadmap = scenario.is_roadmap();
  Decimal all = deducted;
  for (const Release& release : scenario.releases) {
    if (!release.days && all < *elapsed) {
      draft.diagnostics.error(
          where, roadmap ? "'days_elapsed' needs the 'days' of release " + in_quotes(release.id)
                         : "'days_elapsed' needs the length of the release: 'period.days'");
      return;
    }
    all += release.days.value_or(0);
  }
  if (*elapsed > all) {
    draft.diagnostics.error(where, "{}, but the {} has only {} days", stated,
                            roadmap ? "roadmap" : "period", all);
    return;
  }
  take_days(
      (by_date ? Traced::phrase(*elapsed, "the working days before {}", {draft.mention(*date)})
               : draft.figure(count, *elapsed)) -
          days_deducted,
      draft);
}

}  // namespace relplan
