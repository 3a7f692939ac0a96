#pragma once

#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

struct Transfer {
  TeamIndex from = 0;
  TeamIndex to = 0;
  Decimal days;  ///< As they leave `from`, before the loss of efficiency.

  friend bool operator==(const Transfer&, const Transfer&) = default;
};

/// The ways to more days that one release takes.
struct Resources {
  std::vector<Transfer> transfers{};
  std::vector<Decimal> hired{};  ///< Days, by team.
  Decimal extra_days{};

  friend bool operator==(const Resources&, const Resources&) = default;
};

/// The decisions of a release or a roadmap, and nothing that follows from them.
struct Plan {
  Selection selected;
  std::vector<Resources> releases;

  std::size_t size() const { return selected.count(); }
  /// The resources of all releases together.
  Resources total() const;

  /// Nothing selected, moved, hired or delayed.
  static Plan empty(const Scenario& scenario) {
    return {Selection(scenario.requirements.size()),
            std::vector<Resources>(scenario.releases.size(),
                                   {.hired = std::vector<Decimal>(scenario.teams.size())})};
  }

  friend bool operator==(const Plan&, const Plan&) = default;
};

}  // namespace relplan
