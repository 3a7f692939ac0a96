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

  /// Whether the budget forbids taking every day on offer.
  bool budget_binds(std::size_t releases) const;
};

}  // namespace relplan
