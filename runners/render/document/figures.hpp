#pragma once

#include <string>
#include <string_view>

#include "runners/render/document/text.hpp"

namespace relplan {

// Figures for people. Each keeps its exact value.
// What is not 0 never reads as 0. Round a bound away from what it bounds, so that it stays true.

/// "-1,234.5" for "-1234.5".
std::string grouped(std::string_view plain);

/// A fraction as people read it: "12.5%". What is not 0 or 1 never shows as 0% or 100%.
std::string percent(double share);
/// "1 day", "2.5 days", "3 working days", with the exact figure.
std::string counted_days(Decimal days, std::string_view kind = "day");

/// A count or another number that every format writes exactly. A workbook holds it as a number.
Text exact_number(Decimal number);
/// A `percent` that a workbook holds as a number.
Text percentage(double share);
/// Grouped, and to two places, or to two significant digits if that is more.
Text quantity(Decimal number, Rounding rounding = Rounding::nearest);
/// "1 day", "1,250 person-days"
Text days_text(Decimal days, std::string_view kind = "day");
/// Groups each number of a phrase that holds no text of the user's, and rounds none.
Text with_grouping(std::string_view words);

/// Writes money in a scenario's `currency`, which may be empty.
struct Currency {
  std::string_view label;

  /// A `quantity`; with a label it has whole cents or none.
  Text amount(Decimal number, Rounding rounding = Rounding::nearest) const;
  /// A figure that is known only to within `spread`, without the digits that this makes idle.
  Text estimate(Decimal number, Decimal spread, Rounding rounding = Rounding::nearest) const;
  /// "120 EUR" for "120".
  Text after(const Text& figure) const;
  /// "Revenue (EUR)" for "Revenue".
  std::string title(std::string_view noun) const;
};

}  // namespace relplan
