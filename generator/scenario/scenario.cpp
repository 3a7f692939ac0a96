#include "generator/scenario/scenario.hpp"

#include <algorithm>

namespace relplan {

Decimal TransferRules::efficiency_of(TeamIndex from, TeamIndex to) const {
  const auto found = pairs.find({from, to});
  return found != pairs.end() ? found->second : efficiency;
}

std::optional<Decimal> TransferRules::uniform_efficiency(std::size_t teams) const {
  const bool all_stated = !pairs.empty() && pairs.size() == teams * (teams - 1);
  const Decimal shared = all_stated ? pairs.begin()->second : efficiency;
  for (const auto& pair : pairs) {
    if (pair.second != shared) {
      return std::nullopt;
    }
  }
  return shared;
}

Decimal total_days(const std::vector<Effort>& effort) {
  Decimal total;
  for (const Effort& part : effort) {
    total += part.days;
  }
  return total;
}

const Spread& Uncertainty::effort_spread(std::uint32_t requirement) const {
  const auto own = effort_of.find(requirement);
  return own != effort_of.end() ? own->second : effort;
}

const Spread& Uncertainty::revenue_spread(std::uint32_t requirement) const {
  const auto own = revenue_of.find(requirement);
  return own != revenue_of.end() ? own->second : revenue;
}

Decimal Uncertainty::worst_overrun(std::uint32_t requirement) const {
  return std::max(Decimal(0), effort_spread(requirement).high - 1);
}

bool Hiring::budget_binds() const {
  Decimal cost;
  for (const HiringOffer& offer : offers) {
    cost += offer.cost_per_day * offer.max_days;
  }
  return budget && cost > *budget;
}

}  // namespace relplan
