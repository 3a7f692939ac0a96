#pragma once

#include <map>
#include <optional>
#include <utility>

#include "generator/scenario/effort.hpp"

namespace relplan {

struct TransferRules {
  Decimal efficiency = Decimal(7).divided_by(10, 1);         ///< alpha; the paper's by default.
  std::map<std::pair<TeamIndex, TeamIndex>, Decimal> pairs;  ///< Overrides, by (from, to).
  Decimal unit = 1;
  bool stated = false;  ///< Whether the scenario has the section.
  Location where;

  /// Zero forbids the move.
  Decimal efficiency_of(TeamIndex from, TeamIndex to) const;
  /// The efficiency that all pairs of that many teams share, if they do.
  std::optional<Decimal> uniform_efficiency(std::size_t teams) const;
};

}  // namespace relplan
