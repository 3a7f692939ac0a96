#pragma once

#include <optional>
#include <vector>

#include "generator/scenario/decision_kinds.hpp"
#include "generator/scenario/effort.hpp"

namespace relplan {

/// A way to buy more days, in whole units, in each release that is not closed.
struct DayOffer {
  DecisionKind kind = DecisionKind::hire;
  TeamIndex team = 0;      ///< 0 for extra days, which are for all teams at once.
  std::int64_t limit = 0;  ///< Units, in each release.
  Decimal unit_cost;
  Decimal efficiency = 1;  ///< What a day so bought counts for.
  Location where;
};

/// The offers of one kind: the data of `hiring`, or of `deadline`.
struct DayOffers {
  std::vector<DayOffer> list;     ///< At most one for each team.
  std::optional<Decimal> budget;  ///< For all releases together, unweighted.
  Location budget_where;

  /// Whether the budget forbids taking every offer in full in that many releases.
  bool budget_binds(std::size_t releases) const;
};

}  // namespace relplan
