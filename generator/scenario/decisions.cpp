#include "generator/scenario/decisions.hpp"

#include <algorithm>

namespace relplan {

Decimal DayOffer::days_gained(const Scenario& scenario, TeamIndex gainer,
                              ReleaseIndex release) const {
  if (kind == DecisionKind::extra_days) {
    return scenario.teams[gainer].staff[release].per_day.value_or(0);
  }
  return gainer == team ? efficiency : Decimal(0);
}

std::vector<DayOffer> day_offers(const Scenario& scenario) {
  std::vector<DayOffer> offers;
  offers.reserve(scenario.hiring.offers.size() + 1);
  for (const HiringOffer& offer : scenario.hiring.offers) {
    offers.push_back({DecisionKind::hire, offer.team, offer.max_days, offer.cost_per_day,
                      offer.efficiency, offer.where});
  }
  if (const std::optional<Deadline>& deadline = scenario.deadline) {
    offers.push_back({DecisionKind::extra_days, 0, deadline->max_extra_days, deadline->cost_per_day,
                      1, deadline->where});
  }
  return offers;
}

std::vector<DayOffer> day_offers(const Scenario& scenario, DecisionKind kind) {
  std::vector<DayOffer> offers = day_offers(scenario);
  std::erase_if(offers, [&](const DayOffer& offer) { return offer.kind != kind; });
  return offers;
}

void set_day_offer(Scenario& scenario, const DayOffer& offer) {
  if (offer.kind == DecisionKind::extra_days) {
    scenario.deadline = Deadline{offer.limit, offer.unit_cost, offer.where};
    return;
  }
  std::vector<HiringOffer>& offers = scenario.hiring.offers;
  const auto found = std::ranges::find(offers, offer.team, &HiringOffer::team);
  HiringOffer& hire = found != offers.end() ? *found : offers.emplace_back();
  hire = {offer.team, offer.unit_cost, offer.limit, offer.efficiency, offer.where};
}

void withdraw_day_offers(Scenario& scenario, DecisionKind kind) {
  if (kind == DecisionKind::hire) {
    scenario.hiring = {};
  } else if (kind == DecisionKind::extra_days) {
    scenario.deadline.reset();
  }
}

std::vector<OfferBudget> offer_budgets(const Scenario& scenario) {
  if (!scenario.hiring.budget) {
    return {};
  }
  return {{DecisionKind::hire, *scenario.hiring.budget, scenario.hiring.budget_where}};
}

void set_offer_budget(Scenario& scenario, DecisionKind kind, std::optional<Decimal> amount) {
  if (kind == DecisionKind::hire) {
    scenario.hiring.budget = amount;
  }
}

bool budget_binds(const Scenario& scenario, DecisionKind kind, std::size_t releases) {
  const std::vector<OfferBudget> budgets = offer_budgets(scenario);
  const auto budget = std::ranges::find(budgets, kind, &OfferBudget::kind);
  if (budget == budgets.end()) {
    return false;
  }
  Decimal cost;
  for (const DayOffer& offer : day_offers(scenario, kind)) {
    cost += offer.unit_cost * offer.limit;
  }
  return cost * releases > budget->amount;
}

bool any_budget_binds(const Scenario& scenario, std::size_t releases) {
  return std::ranges::any_of(offer_budgets(scenario), [&](const OfferBudget& budget) {
    return budget_binds(scenario, budget.kind, releases);
  });
}

}  // namespace relplan
