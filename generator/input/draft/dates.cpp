#include "generator/input/draft/dates.hpp"

#include <array>
#include <charconv>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// Three numbers with one mark between each two, and the marks.
bool split_date(std::string_view text, std::array<unsigned, 3>& parts, std::string& marks) {
  for (unsigned& part : parts) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), part);
    text.remove_prefix(end - text.data());
    if (error != std::errc{} || part > 9999 || text.empty() != (&part == &parts.back())) {
      return false;
    }
    marks += text.substr(0, 1);
    text.remove_prefix(text.empty() ? 0 : 1);
  }
  return true;
}

std::string date_fault(const std::array<unsigned, 3>& parts) {
  const auto [first, second, third] = parts;
  const int year = static_cast<int>(first > 31 ? first : third + (third < 100 ? 2000 : 0));
  const auto day_first = date_of(year, second, first > 31 ? third : first);
  const auto month_first = first > 31 ? day_first : date_of(year, first, second);
  if (day_first && month_first && day_first != month_first) {
    return fmt::format("could be read two ways; write {} or {}", date_text(*day_first),
                       date_text(*month_first));
  }
  if (day_first || month_first) {
    return "must be written as " + date_text(day_first ? *day_first : *month_first);
  }
  for (unsigned day = 31; first > 31 && day >= 28; --day) {
    if (const auto last = date_of(year, second, day)) {
      return "does not exist; the last day of that month is " + date_text(*last);
    }
  }
  return "does not exist; write a date as year-month-day, such as 2027-03-31";
}

}  // namespace

std::optional<Date> read_date(const Node& node, Diagnostics& diagnostics) {
  const auto text = read_text(node, "a date", diagnostics);
  if (!text) {
    return std::nullopt;
  }
  std::array<unsigned, 3> parts{};
  std::string marks;
  if (!split_date(trimmed(*text), parts, marks)) {
    diagnostics.error(
        node.where, in_quotes(*text) + " is not a date; write year-month-day, such as 2027-03-31");
    return std::nullopt;
  }
  const auto date = marks == "--" && parts[0] >= 1000
                        ? date_of(static_cast<int>(parts[0]), parts[1], parts[2])
                        : std::nullopt;
  if (!date) {
    diagnostics.error(node.where, "the date {} {}", in_quotes(*text), date_fault(parts));
  }
  return date;
}

std::optional<DateRange> read_date_range(const Node& from, const Node& to,
                                         Diagnostics& diagnostics) {
  constexpr Date century = 36'525;
  const auto first = read_date(from, diagnostics);
  const auto last = read_date(to, diagnostics);
  if (!first || !last) {
    return std::nullopt;
  }
  if (*last < *first || *last - *first > century) {
    diagnostics.error(to.where,
                      "'{}' is {}, which is {} '{}', {}; check the year and the order of the two",
                      to.key, date_text(*last), *last < *first ? "before" : "over a century after",
                      from.key, date_text(*first));
    return std::nullopt;
  }
  return DateRange{*first, *last};
}

std::optional<DateRange> read_dates(const Node& node, Diagnostics& diagnostics) {
  if (!node.is_map()) {
    const auto date = read_date(node, diagnostics);
    return date ? std::optional(DateRange{*date, *date}) : std::nullopt;
  }
  const Fields fields(node, "a range of dates", {"from", "to"}, diagnostics);
  const Node* from = fields.require("from");
  const Node* to = fields.require("to");
  return from != nullptr && to != nullptr ? read_date_range(*from, *to, diagnostics) : std::nullopt;
}

}  // namespace relplan
