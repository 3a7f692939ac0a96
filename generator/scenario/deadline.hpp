#pragma once

#include "generator/scenario/effort.hpp"

namespace relplan {

struct Deadline {
  std::int64_t max_extra_days = 0;
  Decimal cost_per_day;
  Location where;
};

}  // namespace relplan
