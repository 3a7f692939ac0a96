#include "runners/render/document/figures.hpp"

#include <algorithm>

#include "runners/render/document/document.hpp"
#include "runners/render/document/spans.hpp"

namespace relplan {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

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

Text exact_number(Decimal number) { return number.to_string(); }

Text percentage(double share) { return percent(share); }

std::string quantity(Decimal number, Rounding rounding) {
  return figure_span(number.to_string(), rounded_for_people(number, rounding));
}

std::string days_text(Decimal days, std::string_view kind) {
  return quantity(days).append(" ").append(kind).append(days == 1 ? "" : "s");
}

std::string with_grouping(std::string_view phrase) {
  std::string text;
  while (!phrase.empty()) {
    const std::size_t start = std::min(phrase.find_first_of(decimal_digits), phrase.size());
    const std::size_t end = std::min(phrase.find_first_not_of(".0123456789", start), phrase.size());
    const std::string_view digits = phrase.substr(start, end - start);
    const auto number = Decimal::parse(digits);
    // Rounding could make a figure that breaks its limit equal it.
    text += phrase.substr(0, start);
    text += number ? figure_span(digits, grouped(digits)) : std::string(digits);
    phrase.remove_prefix(end);
  }
  return text;
}

std::string Currency::amount(Decimal number, Rounding rounding) const {
  std::string readable = rounded_for_people(number, rounding);
  if (!label.empty() && readable.size() > 2 && readable[readable.size() - 2] == '.') {
    readable += '0';
  }
  return figure_span(number.to_string(), readable, !label.empty());
}

std::string Currency::estimate(Decimal number, Decimal spread, Rounding rounding) const {
  const Decimal unit = third_digit_unit(std::min(spread.abs(), number.abs()));
  if (unit.is_zero()) {
    return number.is_zero() ? "0" : amount(number, rounding);
  }
  return figure_span(number.to_string(),
                     grouped((number.divided_by(unit, 0, rounding) * unit).to_string()));
}

std::string Currency::after(const Text& figure) const {
  return std::string(figure).append(label.empty() ? "" : " ").append(label);
}

std::string Currency::title(std::string_view noun) const {
  return std::string(noun) + (label.empty() ? "" : " (" + std::string(label) + ")");
}

}  // namespace relplan
