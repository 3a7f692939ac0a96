#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace relplan {

/// Days since 1970-01-01.
using Date = std::int32_t;

/// Nothing for a day that the calendar lacks.
std::optional<Date> date_of(int year, unsigned month, unsigned day);
/// "2027-03-31"
std::string date_text(Date date);

/// Both ends are included.
struct DateRange {
  Date from = 0;
  Date to = 0;
};

struct Calendar {
  static constexpr unsigned saturday_and_sunday = 0b1100000;

  DateRange span;
  std::vector<Date> holidays{};            ///< Sorted, none twice. They may lie beyond `span`.
  unsigned weekend = saturday_and_sunday;  ///< A bit a weekday, from Monday. Never all seven.

  bool is_working(Date date) const;
  /// Those of `range` that lie within `span`.
  int working_days(DateRange range) const;
  /// The last working day, when `span` grows by `extra_days` working days, or shrinks if negative.
  Date last_day(std::int64_t extra_days) const;
};

}  // namespace relplan
