#pragma once

#include <vector>

#include "generator/scenario/effort.hpp"

namespace relplan {

/// The plan must fit when `budget` requirements in each team take their worst-case effort.
struct Robust {
  std::int64_t budget = 0;
  /// By requirement: the worst case is effort x (1 + overrun). Never negative.
  std::vector<Decimal> overrun;
  Location where;
};

}  // namespace relplan
