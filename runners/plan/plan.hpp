#pragma once

#include <string>
#include <utility>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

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
class Decisions {
 public:
  /// Decisions about pairs stay as they were added, so that a stored list is checked as it stands.
  /// The others are in the order of teams, with none twice and no zero.
  const std::vector<Decision>& of(DecisionKind kind) const& { return lists_[kind]; }
  std::vector<Decision> of(DecisionKind kind) && { return std::move(lists_[kind]); }
  /// For a kind that is about a team, or about the release.
  Decimal amount(DecisionKind kind, TeamIndex team = 0) const;
  Decimal total(DecisionKind kind) const;
  Decimal delay() const { return amount(DecisionKind::extra_days); }

  void add(const Decision& decision);
  /// In place of all that are of this kind.
  void replace(DecisionKind kind, const std::vector<Decision>& decisions);
  /// Adds another release's, to those about the same teams where there are any.
  Decisions& operator+=(const Decisions& other);

  friend bool operator==(const Decisions&, const Decisions&) = default;

 private:
  ByKind<std::vector<Decision>> lists_;
};

/// The decisions of a release or a roadmap, and nothing that follows from them.
struct Plan {
  Selection selected;
  std::vector<Decisions> releases;

  std::size_t size() const { return selected.count(); }
  /// Those of all releases together.
  Decisions total() const;

  /// Nothing is selected or decided.
  static Plan empty(const Scenario& scenario) {
    return {Selection(scenario.requirements.size()),
            std::vector<Decisions>(scenario.releases.size())};
  }

  friend bool operator==(const Plan&, const Plan&) = default;
};

/// The decisions as reports list them: by kind, and what is bought in the order of its offers.
std::vector<Decision> listed_decisions(const Scenario& scenario, const Decisions& decisions);
/// Before the release's weight. Zero for what is not on offer.
Decimal cost_of(const Scenario& scenario, const Decision& decision);

/// The release's last day under the plan; "" without a calendar.
std::string planned_date(const Scenario& scenario, const Plan& plan, ReleaseIndex release);

std::vector<std::string> ids_of(const Scenario& scenario,
                                const std::vector<RequirementIndex>& requirements);

}  // namespace relplan
