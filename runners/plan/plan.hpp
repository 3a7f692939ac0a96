#pragma once

#include <string>
#include <utility>
#include <vector>

#include "generator/scenario/decision_kinds.hpp"

namespace relplan {

struct Transfer {
  TeamIndex from = 0;
  TeamIndex to = 0;
  Decimal days;  ///< As they leave `from`, before the loss of efficiency.

  friend bool operator==(const Transfer&, const Transfer&) = default;
};

/// One decision in one release. Its kind's `about` says which of the teams it has; the others are
/// 0.
struct Decision {
  DecisionKind kind = DecisionKind::transfer;
  Decimal amount;      ///< Days, before any loss of efficiency.
  TeamIndex team = 0;  ///< That hires or lends.
  TeamIndex to = 0;    ///< That borrows.

  std::pair<TeamIndex, TeamIndex> teams() const { return {team, to}; }
  friend bool operator==(const Decision&, const Decision&) = default;
};

/// What one release decides beside its requirements.
struct Resources {
  std::vector<Transfer> transfers{};
  std::vector<Decimal> hired{};  ///< Days, by team.
  Decimal extra_days{};

  /// Decisions about pairs stay as they were added, so that a stored list is checked as it stands.
  /// The others are in the order of teams, with none twice and no zero.
  std::vector<Decision> of(DecisionKind kind) const;
  Decimal amount(DecisionKind kind, TeamIndex team = 0) const;
  Decimal total(DecisionKind kind) const;
  Decimal delay() const { return amount(DecisionKind::extra_days); }

  void add(const Decision& decision);
  /// In place of all that are of this kind.
  void replace(DecisionKind kind, const std::vector<Decision>& decisions);

  friend bool operator==(const Resources&, const Resources&) = default;
};
using Decisions = Resources;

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

/// The decisions as reports list them: by kind, and what is bought in the order of its offers.
std::vector<Decision> listed_decisions(const Scenario& scenario, const Decisions& decisions);
/// Before the release's weight. Zero for what is not on offer.
Decimal cost_of(const Scenario& scenario, const Decision& decision);

std::vector<std::string> ids_of(const Scenario& scenario,
                                const std::vector<RequirementIndex>& requirements);

}  // namespace relplan
