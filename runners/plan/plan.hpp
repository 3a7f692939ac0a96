#pragma once

#include <algorithm>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

struct Transfer {
  TeamIndex from = 0;
  TeamIndex to = 0;
  Decimal days;  ///< As they leave `from`, before the loss of efficiency.

  friend bool operator==(const Transfer&, const Transfer&) = default;
};

/// The decisions of a release, and nothing that follows from them.
struct Plan {
  std::vector<bool> selected;  ///< By requirement.
  std::vector<Transfer> transfers;
  std::vector<Decimal> hired;  ///< Days, by team.
  Decimal extra_days;

  std::size_t size() const { return std::count(selected.begin(), selected.end(), true); }

  /// Nothing selected, moved, hired or delayed.
  static Plan empty(const Scenario& scenario) {
    return {std::vector<bool>(scenario.requirements.size()),
            {},
            std::vector<Decimal>(scenario.teams.size()),
            0};
  }
};

}  // namespace relplan
