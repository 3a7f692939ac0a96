#pragma once

#include <cmath>
#include <string>
#include <vector>

namespace relplan {

/// A scale that starts and ends on round numbers.
struct ChartAxis {
  struct Tick {
    double value = 0;
    std::string label;
  };
  std::vector<Tick> ticks;  ///< At least two, rising.
  bool logarithmic = false;

  /// Where `value` lies: 0 at the first tick, 1 at the last.
  double share(double value) const {
    if (logarithmic) {
      return std::log(value / ticks.front().value) /
             std::log(ticks.back().value / ticks.front().value);
    }
    return (value - ticks.front().value) / (ticks.back().value - ticks.front().value);
  }
};

/// Covers the finite `values` in about `intervals` steps of 1, 2 or 5 times a power of ten.
/// Whole values get whole ticks.
ChartAxis axis_over(std::vector<double> values, int intervals);

/// Covers the positive `values` with powers of ten, and 2 and 5 times them if those are few.
ChartAxis log_axis_over(std::vector<double> values);

}  // namespace relplan
