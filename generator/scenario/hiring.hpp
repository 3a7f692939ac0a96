#pragma once

#include <optional>
#include <vector>

#include "generator/scenario/effort.hpp"

namespace relplan {

struct HiringOffer {
  TeamIndex team = 0;
  Decimal cost_per_day;
  std::int64_t max_days = 0;
  Decimal efficiency = 1;
  Location where;
};

struct Hiring {
  std::vector<HiringOffer> offers;  ///< At most one per team.
  std::optional<Decimal> budget;
  Location budget_where;
};

}  // namespace relplan
