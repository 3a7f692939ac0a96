#pragma once

#include <vector>

#include "generator/scenario/effort.hpp"

namespace relplan {

/// An earlier plan. Each requirement that enters or leaves it costs `change_cost`.
struct Baseline {
  std::vector<bool> selected;  ///< By requirement.
  Decimal change_cost;
  Location where;
};

}  // namespace relplan
