#include "runners/plan/plan.hpp"

#include <algorithm>
#include <functional>

namespace relplan {

std::vector<Decision> Resources::of(DecisionKind kind) const {
  std::vector<Decision> found;
  for (std::size_t k = 0; kind == DecisionKind::transfer && k < transfers.size(); ++k) {
    found.push_back({kind, transfers[k].days, transfers[k].from, transfers[k].to});
  }
  for (TeamIndex i = 0; kind == DecisionKind::hire && i < hired.size(); ++i) {
    if (!hired[i].is_zero()) {
      found.push_back({kind, hired[i], i});
    }
  }
  if (kind == DecisionKind::extra_days && !extra_days.is_zero()) {
    found.push_back({kind, extra_days});
  }
  return found;
}

Decimal Resources::amount(DecisionKind kind, TeamIndex team) const {
  Decimal sum;
  for (const Decision& decision : of(kind)) {
    sum += decision.team == team ? decision.amount : 0;
  }
  return sum;
}

Decimal Resources::total(DecisionKind kind) const {
  Decimal sum;
  for (const Decision& decision : of(kind)) {
    sum += decision.amount;
  }
  return sum;
}

void Resources::add(const Decision& decision) {
  if (decision.kind == DecisionKind::transfer) {
    transfers.push_back({decision.team, decision.to, decision.amount});
  } else {
    if (decision.kind == DecisionKind::hire && hired.size() <= decision.team) {
      hired.resize(decision.team + 1);
    }
    (decision.kind == DecisionKind::hire ? hired[decision.team] : extra_days) += decision.amount;
  }
}

void Resources::replace(DecisionKind kind, const std::vector<Decision>& decisions) {
  if (kind == DecisionKind::transfer) {
    transfers.clear();
  } else if (kind == DecisionKind::hire) {
    hired.assign(hired.size(), 0);
  } else {
    extra_days = 0;
  }
  for (const Decision& decision : decisions) {
    add(decision);
  }
}

Resources Plan::total() const {
  Resources sum = releases.front();
  for (auto release = releases.begin() + 1; release != releases.end(); ++release) {
    for (const Transfer& transfer : release->transfers) {
      const auto known = std::ranges::find_if(sum.transfers, [&](const Transfer& other) {
        return other.from == transfer.from && other.to == transfer.to;
      });
      if (known != sum.transfers.end()) {
        known->days += transfer.days;
      } else {
        sum.transfers.push_back(transfer);
      }
    }
    std::ranges::transform(sum.hired, release->hired, sum.hired.begin(), std::plus<>());
    sum.extra_days += release->extra_days;
  }
  return sum;
}

std::vector<Decision> listed_decisions(const Scenario& scenario, const Decisions& decisions) {
  std::vector<Decision> list;
  for (const DecisionTraits& traits : decision_kinds) {
    const std::vector<DayOffer> offers = day_offers(scenario, traits.kind);
    const auto& made = decisions.of(traits.kind);
    const auto first = list.insert(list.end(), made.begin(), made.end());
    std::ranges::stable_sort(first, list.end(), {}, [&](const Decision& decision) {
      return std::ranges::find(offers, decision.team, &DayOffer::team);
    });
  }
  return list;
}

Decimal cost_of(const Scenario& scenario, const Decision& decision) {
  const std::vector<DayOffer> offers = day_offers(scenario, decision.kind);
  const auto offer = std::ranges::find(offers, decision.team, &DayOffer::team);
  return offer != offers.end() ? decision.amount * offer->unit_cost : 0;
}

std::vector<std::string> ids_of(const Scenario& scenario,
                                const std::vector<RequirementIndex>& requirements) {
  std::vector<std::string> ids;
  ids.reserve(requirements.size());
  for (const RequirementIndex index : requirements) {
    ids.push_back(scenario.requirements[index].id);
  }
  return ids;
}

}  // namespace relplan
