// The part of `Figures` that turns amounts of time into days.

#include <array>

#include "generator/input/tables/reading/figures.hpp"

namespace relplan::tables {
namespace {

constexpr int days_per_week = 5;
constexpr int days_per_month = 20;
constexpr int day_places = 6;

Decimal seconds_in(EffortUnit unit, Decimal hours_per_day) {
  const Decimal day = hours_per_day * 3600;
  return std::array<Decimal, 7>{day,
                                day * days_per_week,
                                3600,
                                60,
                                1,
                                day * days_per_month,
                                Decimal::from_units(Decimal::units_per_one / 1000)}
      .at(static_cast<std::size_t>(unit));
}

}  // namespace

/// Rounds down, so that three times 5 h 20 min still fit in two days.
Decimal Figures::in_days(Decimal amount, const EffortScale& scale) const {
  if (amount.abs() > max_magnitude) {
    return amount;
  }
  amount = scale.factor ? amount * *scale.factor : amount;
  if (scale.unit == EffortUnit::days) {
    return amount;
  }
  if (scale.unit == EffortUnit::weeks || scale.unit == EffortUnit::months) {
    return amount * (scale.unit == EffortUnit::weeks ? days_per_week : days_per_month);
  }
  const Decimal per_day = seconds_in(EffortUnit::days, table_.spec().hours_per_day)
                              .divided_by(seconds_in(scale.unit, 1), Decimal::max_places);
  return amount.divided_by(per_day, day_places, Rounding::down);
}

std::optional<Decimal> Figures::days_of(const Estimate& estimate, std::size_t column,
                                        const EffortScale& scale) {
  const auto low = sum_in_days(estimate.low, column, scale);
  if (!estimate.is_range()) {
    return low;
  }
  const auto high = sum_in_days(estimate.high, column, scale);
  const auto end = table_.spec().effort_ranges;
  if (!low || !high || !end || *low > *high) {
    return std::nullopt;
  }
  return end == RangeEnd::low    ? *low
         : end == RangeEnd::high ? *high
                                 : (*low + *high).divided_by(2, day_places, Rounding::down);
}

std::optional<Decimal> Figures::sum_in_days(const std::vector<Estimate::Amount>& amounts,
                                            std::size_t column, const EffortScale& scale) {
  Decimal seconds;
  for (const auto& [digits, unit] : amounts) {
    const auto amount = settled(read_numeral(digits), digits, column);
    if (!amount || amount->abs() > 1'000'000'000) {
      return std::nullopt;
    }
    if (!unit) {
      return in_days(*amount, scale);
    }
    seconds += *amount * seconds_in(*unit, table_.spec().hours_per_day);
  }
  return in_days(seconds, {EffortUnit::seconds, scale.factor});
}

}  // namespace relplan::tables
