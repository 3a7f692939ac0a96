#include "generator/input/tables/sheet/numeral.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

// A sign that holds another comes before it.
constexpr auto currency_signs = std::to_array<std::string_view>(
    {"US$", "CA$", "AU$", "NZ$", "HK$", "R$",  "A$",  "C$",  "S$",  "$",   "€",   "£",   "¥",
     "￥",  "₹",   "₩",   "₽", "₺",   "₪",   "₴",   "₫",   "฿",   "円",  "元",  "zł",  "Kč",
     "Ft",  "kr.", "kr",  "Fr.", "USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "NZD", "SEK",
     "NOK", "DKK", "PLN", "CZK", "HUF", "INR", "CNY", "BRL", "MXN", "ZAR", "SGD", "HKD"});
constexpr std::array<std::string_view, 4> minus_signs{"-", "\u2212", "\u2013", "\u2014"};
constexpr std::array<std::string_view, 8> group_signs{",",      ".",      " ", "\u00A0",
                                                      "\u202F", "\u2009", "'", "\u2019"};

/// Removes one of `signs` from either end of `text`, and gives it.
std::string_view take_affix(std::string_view& text, std::span<const std::string_view> signs) {
  for (const std::string_view sign : signs) {
    if (text.starts_with(sign) || text.ends_with(sign)) {
      text = trimmed(text.starts_with(sign) ? text.substr(sign.size())
                                            : text.substr(0, text.size() - sign.size()));
      return sign;
    }
  }
  return {};
}

bool take_negation(std::string_view& text) {
  if (text.starts_with('(') && text.ends_with(')')) {
    text = trimmed(text.substr(1, text.size() - 2));
    return true;
  }
  return !take_affix(text, minus_signs).empty();
}

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// The digits of `1,234,567` or of the Indian `12,34,567`; nothing if the groups are uneven.
std::optional<std::string> ungrouped(std::string_view text) {
  std::string digits(text.substr(0, leading_digits(text)));
  text.remove_prefix(digits.size());
  if (text.empty()) {
    return digits;
  }
  const auto* sign = std::ranges::find_if(
      group_signs, [&](std::string_view one) { return text.starts_with(one); });
  if (sign == group_signs.end() || digits.empty() || digits.size() > 3 || digits[0] == '0') {
    return std::nullopt;
  }
  const bool indian = *sign == "," && digits.size() < 3 && leading_digits(text.substr(1)) == 2;
  while (text.starts_with(*sign)) {
    text.remove_prefix(sign->size());
    const std::size_t size = leading_digits(text);
    if (size != (indian && size < text.size() ? 2 : 3)) {
      return std::nullopt;
    }
    digits += text.substr(0, size);
    text.remove_prefix(size);
  }
  return text.empty() ? std::optional(digits) : std::nullopt;
}

std::optional<Decimal> value_with(char mark, std::string_view text, std::string_view& problem) {
  const std::size_t whole_size = std::min({text.find(mark), text.find_first_of("eE"), text.size()});
  std::optional<std::string> plain = ungrouped(text.substr(0, whole_size));
  if (!plain) {
    return std::nullopt;
  }
  text.remove_prefix(whole_size);
  *plain += text.starts_with(mark) ? "." + std::string(text.substr(1)) : std::string(text);
  std::string_view cause;
  const auto value = Decimal::parse(*plain, &cause);
  problem = value || cause == Numeral().problem ? problem : cause;
  return value;
}

}  // namespace

Numeral read_numeral(std::string_view text) {
  // East Asian keyboards type full-width digits and marks, which lie at an offset from ASCII.
  std::string narrow;
  if (text.find("\xEF\xBC") != std::string_view::npos) {
    for (; !text.empty(); text.remove_prefix(1)) {
      const bool wide = text.size() > 2 && text.starts_with("\xEF\xBC");
      text.remove_prefix(wide ? 2 : 0);
      narrow += wide ? static_cast<char>(static_cast<unsigned char>(text[0]) - 0x60) : text[0];
    }
    text = narrow;
  }
  Numeral numeral;
  numeral.currency = take_affix(text, currency_signs);
  if (std::ranges::find(minus_signs, text) != minus_signs.end()) {
    numeral.with_point = numeral.with_comma = 0;
    return numeral;
  }
  if (text.ends_with(",-") || text.ends_with(".-")) {  // A price without cents.
    text.remove_suffix(1);
  }
  const bool negative = take_negation(text);
  text.remove_prefix(!negative && text.starts_with('+') ? 1 : 0);
  if (numeral.currency.empty()) {
    numeral.currency = take_affix(text, currency_signs);
  }
  const auto signed_value = [&](char mark) {
    const auto value = value_with(mark, text, numeral.problem);
    return value && negative ? -*value : value;
  };
  numeral.with_point = signed_value('.');
  numeral.with_comma = signed_value(',');
  return numeral;
}

}  // namespace relplan::tables
