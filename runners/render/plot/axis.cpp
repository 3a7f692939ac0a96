#include "runners/render/plot/axis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

double round_step(double rough) {
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double digit = rough / power;
  if (digit < 1.4) {
    return power;
  }
  if (digit < 3) {
    return 2 * power;
  }
  return (digit < 7 ? 5 : 10) * power;
}

std::string tick_label(double value, double step) {
  if (value == 0) {
    return "0";
  }
  if (step >= 1e12 || step < 1e-9) {
    return fmt::format("{:.12g}", value);
  }
  const bool millions = step >= 1e5;
  const double unit = millions ? 1e6 : 1;
  const int places = std::max(0, -static_cast<int>(std::floor(std::log10(step / unit) + 1e-9)));
  return grouped(fmt::format("{:.{}f}{}", value / unit, places, millions ? "M" : ""));
}

}  // namespace

ChartAxis axis_over(std::vector<double> values, int intervals) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  const bool whole =
      std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
  double low = values.empty() ? 0 : std::ranges::min(values);
  double high = values.empty() ? 0 : std::ranges::max(values);
  // Values that differ by rounding alone count as one, which gets some room around it.
  if (high - low <= std::abs(high) * 1e-10) {
    const double room = high == 0 ? 1 : std::abs(high) / 10;
    low -= high == 0 ? 0 : room;
    high += room;
  }
  const double step = std::max(whole ? 1.0 : 0.0, round_step((high - low) / intervals));
  constexpr double rounding = 1e-9;
  const double first = std::floor(low / step + rounding);
  const int count = std::max(1, static_cast<int>(std::ceil(high / step - rounding) - first));
  ChartAxis axis;
  for (int tick = 0; tick <= count; ++tick) {
    const double value = (first + tick) * step;
    axis.ticks.push_back({value, tick_label(value, step)});
  }
  return axis;
}

ChartAxis log_axis_over(std::vector<double> values) {
  std::erase_if(values, [](double value) { return !std::isfinite(value) || value <= 0; });
  const double low = values.empty() ? 1 : std::ranges::min(values);
  const double most = values.empty() ? 1 : std::ranges::max(values);
  const double high = most > low ? most : 2 * low;
  constexpr double rounding = 1 + 1e-9;
  const std::vector<double> digits =
      high / low > 1000 ? std::vector{1.0} : std::vector{1.0, 2.0, 5.0};
  ChartAxis axis{{}, true};
  for (int exponent = static_cast<int>(std::floor(std::log10(low)));; ++exponent) {
    for (const double digit : digits) {
      const double value = digit * std::pow(10, exponent);
      if (value <= low * rounding) {
        axis.ticks.clear();
      }
      axis.ticks.push_back({value, tick_label(value, value)});
      if (value * rounding >= high && axis.ticks.size() > 1) {
        return axis;
      }
    }
  }
}

}  // namespace relplan
