#pragma once

#include <span>
#include <string>
#include <vector>

namespace relplan {

/// A linear scale that starts and ends on round numbers.
struct ChartAxis {
  struct Tick {
    double value = 0;
    std::string label;
  };
  std::vector<Tick> ticks;  ///< At least two, rising.

  /// Where `value` lies: 0 at the first tick, 1 at the last.
  double share(double value) const {
    return (value - ticks.front().value) / (ticks.back().value - ticks.front().value);
  }
};

/// Covers the finite `values` in about `intervals` steps of 1, 2 or 5 times a power of ten.
/// Whole values get whole ticks.
ChartAxis axis_over(std::span<const double> values, int intervals);

}  // namespace relplan
