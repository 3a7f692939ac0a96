#pragma once

#include <optional>

#include "generator/scenario/calendar.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {

// Each reports a wrong value and gives nothing.

/// A date such as 2027-03-31. Other spellings are refused, since many can be read two ways.
std::optional<Date> read_date(const Node& node, Diagnostics& diagnostics);
/// One date, or `{from: ..., to: ...}`.
std::optional<DateRange> read_dates(const Node& node, Diagnostics& diagnostics);
/// Reports an end before its start, or a range of more than a century.
std::optional<DateRange> read_date_range(const Node& from, const Node& to,
                                         Diagnostics& diagnostics);

}  // namespace relplan
