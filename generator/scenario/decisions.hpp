#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

/// What a plan decides in each release, beside the requirements that ship in it.
enum class DecisionKind : std::uint8_t { transfer, hire, extra_days };

/// A way to buy more days, in whole units, in each release that is not closed.
struct DayOffer {
  DecisionKind kind = DecisionKind::hire;
  TeamIndex team = 0;      ///< 0 for extra days, which are for all teams at once.
  std::int64_t limit = 0;  ///< Units, in each release.
  Decimal unit_cost;
  Decimal efficiency = 1;  ///< What a day so bought counts for.
  Location where;

  /// The person-days that one unit gives a team in a release.
  Decimal days_gained(const Scenario& scenario, TeamIndex gainer, ReleaseIndex release) const;
};

/// The hires in the scenario's order, then the extra days.
std::vector<DayOffer> day_offers(const Scenario& scenario);
std::vector<DayOffer> day_offers(const Scenario& scenario, DecisionKind kind);

/// Replaces the offer of the same kind and team, or adds it.
void set_day_offer(Scenario& scenario, const DayOffer& offer);
/// Removes all offers of a kind, and their budget.
void withdraw_day_offers(Scenario& scenario, DecisionKind kind);

/// The most that all offers of one kind may cost in all releases together, unweighted.
struct OfferBudget {
  DecisionKind kind = DecisionKind::hire;
  Decimal amount;
  Location where;
};

std::vector<OfferBudget> offer_budgets(const Scenario& scenario);
/// Changes or removes the budget of a kind that has one.
void set_offer_budget(Scenario& scenario, DecisionKind kind, std::optional<Decimal> amount);
/// Whether a budget forbids taking every offer of its kind in full in that many releases.
bool budget_binds(const Scenario& scenario, DecisionKind kind, std::size_t releases);
bool any_budget_binds(const Scenario& scenario, std::size_t releases);

}  // namespace relplan
