#include "generator/scenario/calendar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

namespace relplan {

std::optional<Date> date_of(int year, unsigned month, unsigned day) {
  const std::chrono::year_month_day date{std::chrono::year(year), std::chrono::month(month),
                                         std::chrono::day(day)};
  if (month > 12 || day > 31 || !date.ok()) {
    return std::nullopt;
  }
  return static_cast<Date>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::string date_text(Date date) {
  const std::chrono::year_month_day parts{std::chrono::sys_days(std::chrono::days(date))};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(parts.year()),
                     static_cast<unsigned>(parts.month()), static_cast<unsigned>(parts.day()));
}

bool Calendar::is_working(Date date) const {
  const unsigned weekday =
      std::chrono::weekday(std::chrono::sys_days(std::chrono::days(date))).iso_encoding() - 1;
  return (weekend >> weekday & 1U) == 0 &&
         !std::binary_search(holidays.begin(), holidays.end(), date);
}

int Calendar::working_days(DateRange range) const {
  int days = 0;
  for (Date date = std::max(range.from, span.from); date <= std::min(range.to, span.to); ++date) {
    days += is_working(date) ? 1 : 0;
  }
  return days;
}

Date Calendar::last_day(std::int64_t extra_days) const {
  // Far beyond any release, and short of the years that a date can show.
  constexpr std::int64_t farthest = 100'000;
  const int direction = extra_days > 0 ? 1 : -1;
  Date date = extra_days > 0 ? span.to : span.to + 1;
  for (auto left = std::min(extra_days > 0 ? extra_days : 1 - extra_days, farthest); left > 0;) {
    date += direction;
    left -= is_working(date) ? 1 : 0;
  }
  return date;
}

}  // namespace relplan
