#include "generator/number/decimal.hpp"

#include <algorithm>
#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <utility>

#include "generator/diagnostics/error.hpp"

namespace relplan {
namespace {

using Wide = boost::multiprecision::int256_t;

constexpr int max_digits = 38;
constexpr auto powers_of_ten = [] {
  std::array<Int128, max_digits + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) {
    powers[i] = powers[i - 1] * 10;
  }
  return powers;
}();

/// `divisor` is positive. Halves round away from zero.
template <typename Integer>
Integer rounded_quotient(const Integer& dividend, const Integer& divisor, Rounding rounding) {
  Integer quotient = dividend / divisor;
  const Integer rest = dividend - quotient * divisor;
  const bool nearest = rounding == Rounding::nearest;
  if (rest > 0 && (rounding == Rounding::up || (nearest && rest >= divisor - rest))) {
    return quotient + 1;
  }
  if (rest < 0 && (rounding == Rounding::down || (nearest && -rest >= divisor + rest))) {
    return quotient - 1;
  }
  return quotient;
}

Int128 narrowed(const Wide& value) {
  if (abs(value) >= (Wide(1) << 127U)) {
    fail_overflow();
  }
  return value.convert_to<Int128>();
}

Int128 checked_product(Int128 left, Int128 right) {
  Int128 product = 0;
  if (__builtin_mul_overflow(left, right, &product)) {
    fail_overflow();
  }
  return product;
}

/// digits x 10^exponent, with no trailing zero in `digits`.
struct Scientific {
  Int128 digits = 0;
  std::int64_t digit_count = 0;
  std::int64_t exponent = 0;
};

bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) {
    text.remove_prefix(1);
  }
  return negative;
}

std::optional<std::int64_t> scan_exponent(std::string_view text) {
  constexpr std::int64_t far_out = 1'000'000'000;
  const bool negative = take_sign(text);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  std::int64_t exponent = 0;
  for (const char digit : text) {
    exponent = std::min(far_out, exponent * 10 + (digit - '0'));
  }
  return negative ? -exponent : exponent;
}

std::optional<Scientific> scan(std::string_view text) {
  Scientific number;
  const bool negative = take_sign(text);
  bool any_digit = false;
  bool after_point = false;
  std::int64_t zeros = 0;
  for (; !text.empty() && text[0] != 'e' && text[0] != 'E'; text.remove_prefix(1)) {
    const char letter = text[0];
    if (letter == '.' && !std::exchange(after_point, true)) {
      continue;
    }
    if (letter < '0' || letter > '9') {
      return std::nullopt;
    }
    any_digit = true;
    number.exponent -= after_point ? 1 : 0;
    if (letter == '0') {
      zeros += number.digit_count > 0 ? 1 : 0;
      continue;
    }
    number.digit_count += zeros + 1;
    if (number.digit_count <= max_digits) {
      number.digits = number.digits * powers_of_ten[zeros + 1] + (letter - '0');
    }
    zeros = 0;
  }
  const auto exponent = text.empty() ? 0 : scan_exponent(text.substr(1));
  if (!any_digit || !exponent) {
    return std::nullopt;
  }
  number.exponent = number.digit_count == 0 ? 0 : number.exponent + zeros + *exponent;
  number.digits = negative ? -number.digits : number.digits;
  return number;
}

bool too_large(const Scientific& number) {
  return number.digit_count + number.exponent + Decimal::max_places > max_digits;
}

}  // namespace

void fail_overflow() {
  throw Error(ExitCode::bad_input,
              "a total passes 1e20, the limit of exact arithmetic; use larger units");
}

std::optional<Decimal> Decimal::parse(std::string_view text, std::string_view* problem) {
  const auto number = scan(text);
  std::string_view cause;
  if (!number) {
    cause = "is not a number";
  } else if (too_large(*number)) {
    cause = "is too large";
  } else if (number->exponent < -max_places) {
    cause = "has more than 18 decimal places";
  } else {
    return from_units(number->digits * powers_of_ten[number->exponent + max_places]);
  }
  if (problem != nullptr) {
    *problem = cause;
  }
  return std::nullopt;
}

Decimal Decimal::from_double(double value, int places) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
  const auto number = scan({text.data(), end});
  if (!number || too_large(*number)) {
    fail_overflow();
  }
  const std::int64_t excess = std::max<std::int64_t>(0, -number->exponent - places);
  if (excess > max_digits) {
    return 0;
  }
  const Int128 digits = rounded_quotient(number->digits, powers_of_ten[excess], Rounding::nearest);
  return from_units(digits * powers_of_ten[number->exponent + excess + max_places]);
}

int Decimal::places() const {
  auto decimals = static_cast<std::int64_t>(units_ % units_per_one);
  int count = decimals == 0 ? 0 : max_places;
  for (; count > 0 && decimals % 10 == 0; decimals /= 10) {
    --count;
  }
  return count;
}

Decimal Decimal::rounded(int places, Rounding rounding) const {
  const Int128 step = powers_of_ten[max_places - places];
  return from_units(rounded_quotient(units(), step, rounding) * step);
}

Decimal Decimal::divided_by(Decimal divisor, int places, Rounding rounding) const {
  const Int128 dividend = divisor < 0 ? -units_ : units_;
  const Int128 by = divisor.abs().units();
  Int128 shifted = 0;
  const Int128 digits =
      __builtin_mul_overflow(dividend, powers_of_ten[places], &shifted)
          ? narrowed(rounded_quotient<Wide>(Wide(dividend) * powers_of_ten[places], by, rounding))
          : rounded_quotient(shifted, by, rounding);
  return from_units(checked_product(digits, powers_of_ten[max_places - places]));
}

Decimal Decimal::times(Decimal other) const {
  if (other.is_zero() || other.abs() == 1) {
    return other.is_zero() ? other : (other > 0 ? *this : -*this);
  }
  const auto [whole, any] = is_whole() ? std::pair(*this, other) : std::pair(other, *this);
  if (whole.is_whole()) {
    return from_units(checked_product(whole.units() / units_per_one, any.units()));
  }
  return from_units(narrowed(
      rounded_quotient<Wide>(Wide(units()) * other.units(), units_per_one, Rounding::nearest)));
}

std::int64_t Decimal::to_int64() const {
  const Int128 whole = units_ / units_per_one;
  if (whole != static_cast<std::int64_t>(whole)) {
    fail_overflow();
  }
  return static_cast<std::int64_t>(whole);
}

double Decimal::to_double() const {
  if (is_whole()) {
    const Int128 whole = units_ / units_per_one;
    return static_cast<double>(whole);
  }
  // Through the digits, since dividing would round twice.
  const std::string text = to_string();
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

void Decimal::append_to(std::string& text) const {
  const auto append_digits = [&text](Int128 value, std::ptrdiff_t width) {
    std::array<char, max_places + 2> digits{};
    char* end = std::to_chars(digits.data(), digits.data() + digits.size(),
                              static_cast<std::uint64_t>(value))
                    .ptr;
    if (end - digits.data() < width) {
      text.append(width - (end - digits.data()), '0');
    }
    text.append(digits.data(), end - digits.data());
  };
  if (units_ < 0) {
    text += '-';
  }
  if (abs() == 1) {  // Most coefficients are, and the division is slow.
    text += '1';
    return;
  }
  const Int128 whole = abs().units() / units_per_one;
  const Int128 decimals = abs().units() - whole * units_per_one;
  if (whole < units_per_one) {
    append_digits(whole, 1);
  } else {
    append_digits(whole / units_per_one, 1);
    append_digits(whole % units_per_one, max_places);
  }
  if (decimals != 0) {
    text += '.';
    append_digits(decimals, max_places);
    text.erase(text.find_last_not_of('0') + 1);
  }
}

std::string Decimal::to_string() const {
  std::string text;
  append_to(text);
  return text;
}

Decimal common_factor(Decimal left, Decimal right) {
  Int128 divisor = left.abs().units();
  Int128 rest = right.abs().units();
  while (divisor != 0) {
    rest = std::exchange(divisor, rest % divisor);
  }
  return Decimal::from_units(rest);
}

}  // namespace relplan
