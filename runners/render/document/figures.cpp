#include "runners/render/document/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace relplan {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

Text typed_figure(Decimal value, std::string_view readable, bool is_money = false) {
  using enum TextPiece::Kind;
  return Text(TextPiece{is_money ? money : figure, value.to_string(), readable, value});
}

std::string rounded_for_people(Decimal number, Rounding rounding) {
  if (number.is_whole()) {
    return grouped(number.to_string());
  }
  int places = 2;
  for (Int128 least = Decimal::units_per_one / 10;
       places < Decimal::max_places && number.abs().units() < least; least /= 10) {
    ++places;
  }
  return grouped(number.rounded(places, rounding).to_string());
}

/// The largest power of ten, from 1 on, that goes a hundred times into `size`; else 0.
Decimal third_digit_unit(Decimal size) {
  Decimal unit;
  const Decimal hundredth = size.divided_by(100, 0, Rounding::down);
  for (Decimal next = 1; next <= hundredth; next = next * 10) {
    unit = next;
  }
  return unit;
}

}  // namespace

std::string grouped(std::string_view plain) {
  std::string text(plain);
  const std::size_t first = std::min(text.find_first_of(decimal_digits), text.size());
  for (std::size_t end = std::min(text.find_first_not_of(decimal_digits, first), text.size());
       end > first + 3; end -= 3) {
    text.insert(end - 3, 1, ',');
  }
  return text;
}

std::string percent(double share) {
  if (!std::isfinite(share)) {
    return "n/a";
  }
  const double tenths = std::round(share * 1000);
  if (tenths == 0) {
    if (share == 0) {
      return "0%";
    }
    return share > 0 ? "<0.1%" : ">-0.1%";
  }
  if (tenths == 1000 && share != 1) {
    return share < 1 ? ">99.9%" : ">100%";
  }
  return fmt::format("{:.{}f}%", tenths / 10, std::fmod(tenths, 10) == 0 ? 0 : 1);
}

std::string counted_days(Decimal days, std::string_view kind) {
  return spelled(days_text(days, kind));
}

Text exact_number(Decimal number) { return typed_figure(number, number.to_string()); }

Text percentage(double share) {
  const std::string shown = percent(share);
  if (!(std::abs(share) < 1e15) || shown.starts_with('<') || shown.starts_with('>')) {
    return shown;
  }
  const Decimal rounded = Decimal::from_double(std::round(share * 1000)).divided_by(1000, 3);
  return Text(TextPiece{TextPiece::Kind::share, shown, shown, rounded});
}

Text quantity(Decimal number, Rounding rounding) {
  return typed_figure(number, rounded_for_people(number, rounding));
}

Text days_text(Decimal days, std::string_view kind) {
  return phrase("{} {}{}", quantity(days), kind, days == 1 ? "" : "s");
}

Text with_grouping(std::string_view words) {
  Text text;
  while (!words.empty()) {
    const std::size_t start = std::min(words.find_first_of(decimal_digits), words.size());
    const std::size_t end = std::min(words.find_first_not_of(".0123456789", start), words.size());
    const std::string_view digits = words.substr(start, end - start);
    const auto number = Decimal::parse(digits);
    text += words.substr(0, start);
    // Rounding could make a figure that breaks its limit equal it.
    text += number ? Text(TextPiece{TextPiece::Kind::figure, digits, grouped(digits), *number})
                   : Text(digits);
    words.remove_prefix(end);
  }
  return text;
}

Text Currency::amount(Decimal number, Rounding rounding) const {
  std::string readable = rounded_for_people(number, rounding);
  if (!label.empty() && readable.size() > 2 && readable[readable.size() - 2] == '.') {
    readable += '0';
  }
  return typed_figure(number, readable, !label.empty());
}

Text Currency::estimate(Decimal number, Decimal spread, Rounding rounding) const {
  const Decimal unit = third_digit_unit(std::min(spread.abs(), number.abs()));
  if (unit.is_zero()) {
    return number.is_zero() ? exact_number(0) : amount(number, rounding);
  }
  return typed_figure(number, grouped((number.divided_by(unit, 0, rounding) * unit).to_string()));
}

Text Currency::after(const Text& figure) const {
  return label.empty() ? figure : phrase("{} {}", figure, label);
}

std::string Currency::title(std::string_view noun) const {
  return std::string(noun) + (label.empty() ? "" : " (" + std::string(label) + ")");
}

}  // namespace relplan
