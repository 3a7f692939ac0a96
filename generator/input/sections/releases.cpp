#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "generator/input/draft/dates.hpp"
#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

// A `period` is the one release of a scenario that is no roadmap.

constexpr std::array<std::string_view, 7> weekday_names{"mon", "tue", "wed", "thu",
                                                        "fri", "sat", "sun"};

unsigned read_weekend(const Fields& fields, Diagnostics& diagnostics) {
  constexpr std::array<std::string_view, 7> full_names{
      "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};
  constexpr unsigned every_day = 0b1111111;
  unsigned weekend = 0;
  for (Node day : fields.list("weekend")) {
    day.text = ascii_lower(day.text);
    day.text.resize(std::ranges::count(full_names, day.text) > 0 ? 3 : day.text.size());
    if (const auto index = read_choice(day, "a day of the weekend", weekday_names, diagnostics)) {
      weekend |= 1U << *index;
    }
  }
  if (weekend == every_day) {
    diagnostics.error(fields.find("weekend")->where,
                      "the weekend takes the whole week; list only the days on which nobody works");
  }
  return fields.find("weekend") == nullptr || weekend == every_day ? Calendar::saturday_and_sunday
                                                                   : weekend;
}

std::vector<Date> read_holidays(const Fields& fields, Diagnostics& diagnostics) {
  constexpr std::size_t most = 100'000;
  std::vector<Date> holidays;
  for (const Node& entry : fields.list("holidays")) {
    const DateRange dates = read_dates(entry, diagnostics).value_or(DateRange{1, 0});
    for (Date date = dates.from; date <= dates.to; ++date) {
      holidays.push_back(date);
    }
    if (holidays.size() > most) {
      fail_at(entry.where, "more than {} holidays", most);
    }
  }
  std::ranges::sort(holidays);
  holidays.erase(std::unique(holidays.begin(), holidays.end()), holidays.end());
  return holidays;
}

/// `days` and `end` say the same thing, so one that a later layer or a setting adds replaces the
/// other.
const Node* end_unless_replaced(const Fields& fields, Diagnostics& diagnostics) {
  const Node* end = fields.find("end");
  const Node* days = fields.find("days");
  if (end == nullptr || days == nullptr) {
    return end;
  }
  if (end->is_setting == days->is_setting && end->where.source == days->where.source) {
    diagnostics.error(days->key_where, "'days' and 'end' both give the length; remove one of them");
  }
  return overrules(*days, *end) ? nullptr : end;
}

std::optional<Calendar> read_calendar(const Fields& fields, const Node& start,
                                      Diagnostics& diagnostics) {
  constexpr Range dated_days{.least = 1, .most = 20'000, .whole = true};
  Calendar calendar{{}, read_holidays(fields, diagnostics), read_weekend(fields, diagnostics)};
  std::optional<DateRange> span;
  if (const Node* end = end_unless_replaced(fields, diagnostics)) {
    span = read_date_range(start, *end, diagnostics);
  } else if (fields.find("days") == nullptr) {
    diagnostics.error(start.key_where,
                      "'start' needs 'end', or 'days' for the number of working days");
  } else if (const auto first = read_date(start, diagnostics)) {
    calendar.span.to = *first - 1;
    span = DateRange{*first,
                     calendar.last_day(fields.number("days", dated_days).value_or(1).to_int64())};
  }
  if (!span) {
    return std::nullopt;
  }
  calendar.span = *span;
  for (const Date holiday : calendar.holidays) {
    if (holiday + 366 < span->from || holiday > span->to + 366) {
      diagnostics.warning(fields.find("holidays")->where,
                          "the holiday {} is over a year from these dates; check its year",
                          date_text(holiday));
      break;
    }
  }
  return calendar;
}

/// The working days of a release with dates, as its keys give them.
Traced dated_length(const Fields& fields, Decimal days, const Draft& draft) {
  const Node* end = fields.find("end");
  const Node* count = fields.find("days");
  if (draft.recorder == nullptr || end == nullptr ||
      (count != nullptr && overrules(*count, *end))) {
    return draft.figure(count, days);
  }
  PhraseBuilder dates;
  dates.add("the working days from {} to {}",
            {draft.mention(*fields.find("start")), draft.mention(*end)});
  draft.mention_all(fields.list("weekend"), ", less the weekend ", dates);
  draft.mention_all(fields.list("holidays"), ", less the holidays ", dates);
  return dates.with_value(days);
}

void read_length(const Fields& fields, Release& release, Draft& draft) {
  Diagnostics& diagnostics = draft.diagnostics;
  const Node* start = fields.find("start");
  if (start == nullptr) {
    for (const std::string_view key : {"end", "holidays", "weekend", "days_deducted"}) {
      if (const Node* node = fields.find(key)) {
        diagnostics.error(node->key_where, "'{}' needs 'start', the first day, such as 2027-01-04",
                          key);
        release.days = 0;
        return;
      }
    }
  } else {
    release.calendar = read_calendar(fields, *start, diagnostics);
  }
  const Decimal dated =
      release.calendar ? release.calendar->working_days(release.calendar->span) : 0;
  const Traced all = start != nullptr ? dated_length(fields, dated, draft)
                                      : draft.figure(fields, "days", non_negative);
  const Traced deducted = draft.figure(fields, "days_deducted", non_negative);
  if (release.calendar && deducted.value() > dated) {
    diagnostics.error(fields.find("days_deducted")->where,
                      "'days_deducted' is {}, but these dates have only {} working days",
                      deducted.value(), dated);
  }
  if (start != nullptr || fields.find("days") != nullptr) {
    const Traced days = (all - deducted).named({"working days", release.named(" in ")});
    release.days = std::max<Decimal>(draft.record({"releases", release.id, "days"}, days), 0);
  }
}

void read_period(const Node& section, Draft& draft) {
  const Fields fields(section, "'period'",
                      {"days", "start", "end", "holidays", "weekend", "days_deducted"},
                      draft.diagnostics);
  Release& release = draft.scenario.releases.front();
  release.where = section.where;
  read_length(fields, release, draft);
  if (!release.days) {
    fields.require("days");
    release.days = 0;
  }
  draft.release_nodes = {section};
}

Release read_release(const Node& node, bool one_of_several, Draft& draft) {
  Diagnostics& diagnostics = draft.diagnostics;
  const Fields fields(node, "a release",
                      {"id", "days", "weight", "teams", "start", "end", "holidays", "weekend",
                       "days_deducted", "closed"},
                      diagnostics);
  Release release{.id = fields.required_text("id").value_or("?"), .where = node.where};
  read_length(fields, release, draft);
  release.weight = draft.figure(fields, "weight", {.least = 0, .most = 1'000'000}, 1).value();
  release.closed = fields.flag("closed").value_or(false);
  if (release.closed) {
    draft.figure(fields.find("closed"), 0);
  }
  if (one_of_several && node.is_map() && fields.find("weight") == nullptr) {
    diagnostics.error(node.where,
                      "release {} needs a 'weight': what its value counts for, such as 1 for the "
                      "first release and 0.9 for the next",
                      in_quotes(release.id));
  }
  return release;
}

void check_order_of_releases(const std::vector<Release>& releases, Diagnostics& diagnostics) {
  const Release* dated = nullptr;
  for (const Release& release : releases) {
    if (release.calendar && dated != nullptr &&
        release.calendar->span.from <= dated->calendar->span.to) {
      diagnostics.error(release.where,
                        "release {} starts on {}, but {} runs until {}; list releases in order, "
                        "and start this one on {} or later",
                        in_quotes(release.id), date_text(release.calendar->span.from),
                        in_quotes(dated->id), date_text(dated->calendar->span.to),
                        date_text(dated->calendar->span.to + 1));
    }
    dated = release.calendar ? &release : dated;
    if (release.closed && (&release == &releases.back() ||
                           (&release != releases.data() && !(&release - 1)->closed))) {
      diagnostics.error(release.where,
                        "only the first releases can be 'closed', and not all of them");
    }
  }
}

void read_releases(const Node& section, Draft& draft) {
  if (!draft.release_nodes.empty()) {
    draft.diagnostics.error(draft.release_nodes.front().key_where,
                            "'releases' takes the place of 'period'; give each release its days "
                            "and remove 'period', or set it to null where it is inherited");
  }
  if (!section.is_list() || section.children().empty()) {
    fail_at(section.where,
            "'releases' must be a list such as [{id: Q1, days: 60, weight: 1}, ...]");
  }
  const auto items = items_of(section, "release", max_releases, draft.diagnostics);
  std::vector<Release>& releases = draft.scenario.releases;
  releases.clear();
  for (const Node& item : items) {
    releases.push_back(read_release(item, items.size() > 1, draft));
  }
  draft.release_nodes.assign(items.begin(), items.end());
  draft.releases = index_unique("release", releases, draft.diagnostics);
  check_order_of_releases(releases, draft.diagnostics);
}

void read_carry_over(const Node& section, Draft& draft) {
  constexpr std::array<std::string_view, 2> words{"false", "true"};
  draft.scenario.carry_over = read_choice(section, "carry_over", words, draft.diagnostics) == 1U;
  require_roadmap("'carry_over'", section.key_where, draft);
}

std::string length_keys(const Release& release) {
  if (!release.calendar) {
    return fmt::format("days: {}", *release.days);
  }
  const Calendar& calendar = *release.calendar;
  std::vector<std::string> holidays(calendar.holidays.size());
  std::ranges::transform(calendar.holidays, holidays.begin(), date_text);
  std::vector<std::string_view> weekend;
  for (std::size_t day = 0; day < weekday_names.size(); ++day) {
    if ((calendar.weekend >> day & 1U) != 0) {
      weekend.push_back(weekday_names[day]);
    }
  }
  const Decimal deducted = calendar.working_days(calendar.span) - *release.days;
  return fmt::format("start: {}, end: {}, holidays: [{}], weekend: [{}]{}",
                     date_text(calendar.span.from), date_text(calendar.span.to),
                     fmt::join(holidays, ", "), fmt::join(weekend, ", "),
                     deducted > 0 ? fmt::format(", days_deducted: {}", deducted) : "");
}

/// Or the period in their place.
void write_releases(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  if (const Release& period = scenario.releases.front(); !scenario.is_roadmap()) {
    out.yaml += period.days ? fmt::format("period: {{{}}}\n", length_keys(period)) : "";
    return;
  }
  out.yaml += "releases:\n";
  for (std::size_t k = 0; k < scenario.releases.size(); ++k) {
    const Release& release = scenario.releases[k];
    out.start_entry(release.id, "");
    out.yaml += release.days ? ", " + length_keys(release) : "";
    out.number(", weight: ", release.weight);
    out.yaml += release.closed ? ", closed: true" : "";
    std::vector<std::string> teams;
    for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
      const std::vector<Staff>& staff = scenario.teams[i].staff;
      if (staff_keys(staff[k], release) != staff_keys(staff.front(), scenario.releases.front())) {
        teams.push_back(fmt::format("{}: {{{}}}", out.team_ids[i],
                                    staff_keys(staff[k], release, true).substr(2)));
      }
    }
    out.yaml += teams.empty() ? "}\n" : fmt::format(", teams: {{{}}}}}\n", fmt::join(teams, ", "));
  }
}

void write_carry_over(ScenarioText& out) {
  out.yaml += out.scenario.carry_over ? "carry_over: true\n" : "";
}

}  // namespace

const Section period_section{"period", read_period, [](ScenarioText&) {}};
const Section releases_section{"releases", read_releases, write_releases};
const Section carry_over_section{"carry_over", read_carry_over, write_carry_over};

}  // namespace relplan
