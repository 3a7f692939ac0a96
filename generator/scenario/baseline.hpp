#pragma once

#include "generator/scenario/selection.hpp"

namespace relplan {

/// An earlier plan. Each requirement whose release differs from it costs `change_cost`.
struct Baseline {
  Selection selected;
  Decimal change_cost;
  Location where;
};

}  // namespace relplan
