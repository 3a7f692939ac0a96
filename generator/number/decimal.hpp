#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace relplan {

__extension__ using Int128 = __int128;

enum class Rounding { down, nearest, up };  ///< `down` and `up` are floor and ceiling.

/// Throws the `Error` (bad input) for a number that no `Decimal` can hold.
[[noreturn]] void fail_overflow();

/// An exact decimal with 18 places and a magnitude below 1.7e20.
/// Sums are exact. Products are exact up to 18 places. Overflow throws `Error` (bad input).
class Decimal {
 public:
  static constexpr int max_places = 18;
  static constexpr std::int64_t units_per_one = 1'000'000'000'000'000'000;

  constexpr Decimal() = default;
  template <std::integral Whole>
  constexpr Decimal(Whole whole) : units_(static_cast<Int128>(whole) * units_per_one) {}

  /// Reads `12`, `-0.5`, `.5`, `+3.` or `1.2e3`. Anything else, or what cannot be held exactly,
  /// gives nothing, with the cause in `*problem` ("is not a number").
  static std::optional<Decimal> parse(std::string_view text, std::string_view* problem = nullptr);
  /// The shortest decimal that reads back as the finite `value`, rounded to `places`.
  static Decimal from_double(double value, int places = max_places);
  static constexpr Decimal from_units(Int128 units) {
    Decimal number;
    number.units_ = units;
    return number;
  }

  /// The value times 10^18.
  constexpr Int128 units() const { return units_; }
  constexpr bool is_zero() const { return units_ == 0; }
  constexpr bool is_whole() const { return units_ % units_per_one == 0; }
  constexpr Decimal abs() const { return from_units(units_ < 0 ? -units_ : units_); }
  /// Digits after the point, without trailing zeros.
  int places() const;
  Decimal rounded(int places, Rounding rounding = Rounding::nearest) const;
  /// The quotient, rounded to `places`. `divisor` must not be zero.
  Decimal divided_by(Decimal divisor, int places, Rounding rounding = Rounding::nearest) const;

  /// The whole part.
  std::int64_t to_int64() const;
  double to_double() const;
  /// Plain notation in any locale: no exponent, no trailing zeros.
  std::string to_string() const;
  void append_to(std::string& text) const;

  Decimal& operator+=(Decimal other) {
    Int128 sum = 0;
    if (__builtin_add_overflow(units_, other.units_, &sum)) {
      fail_overflow();
    }
    units_ = sum;
    return *this;
  }
  Decimal& operator-=(Decimal other) { return *this += -other; }
  constexpr Decimal operator-() const { return from_units(-units_); }
  friend Decimal operator+(Decimal left, Decimal right) { return left += right; }
  friend Decimal operator-(Decimal left, Decimal right) { return left -= right; }
  friend Decimal operator*(Decimal left, Decimal right) { return left.times(right); }
  friend constexpr bool operator==(Decimal left, Decimal right) {
    return left.units_ == right.units_;
  }
  friend constexpr std::strong_ordering operator<=>(Decimal left, Decimal right) {
    return left.units() <=> right.units();
  }

 private:
  Decimal times(Decimal other) const;

  // Packed, so that a model term or an effort takes 20 bytes and not 32.
  Int128 units_ __attribute__((packed, aligned(4))) = 0;
};

/// The largest decimal of which both are whole multiples; zero for two zeros.
Decimal common_factor(Decimal left, Decimal right);

}  // namespace relplan
