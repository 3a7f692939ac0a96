#include "runners/plan/plan.hpp"

#include <algorithm>

namespace relplan {

Decimal Decisions::amount(DecisionKind kind, TeamIndex team) const {
  const auto found = std::ranges::lower_bound(lists_[kind], team, {}, &Decision::team);
  return found != lists_[kind].end() && found->team == team ? found->amount : 0;
}

Decimal Decisions::total(DecisionKind kind) const {
  Decimal sum;
  for (const Decision& decision : lists_[kind]) {
    sum += decision.amount;
  }
  return sum;
}

void Decisions::add(const Decision& decision) {
  std::vector<Decision>& list = lists_[decision.kind];
  if (traits_of(decision.kind).about == DecisionTraits::About::pair) {
    list.push_back(decision);
    return;
  }
  auto place = std::ranges::lower_bound(list, decision.team, {}, &Decision::team);
  if (place == list.end() || place->team != decision.team) {
    place = list.insert(place, {decision.kind, 0, decision.team});
  }
  if ((place->amount += decision.amount).is_zero()) {
    list.erase(place);
  }
}

void Decisions::replace(DecisionKind kind, const std::vector<Decision>& decisions) {
  lists_[kind].clear();
  for (const Decision& decision : decisions) {
    add(decision);
  }
}

Decisions& Decisions::operator+=(const Decisions& other) {
  for (const DecisionTraits& traits : decision_kinds) {
    std::vector<Decision>& list = lists_[traits.kind];
    for (const Decision& decision : other.of(traits.kind)) {
      const auto known = std::ranges::find(list, decision.teams(), &Decision::teams);
      if (traits.about == DecisionTraits::About::pair && known != list.end()) {
        known->amount += decision.amount;
      } else {
        add(decision);
      }
    }
  }
  return *this;
}

Decisions Plan::total() const {
  Decisions sum = releases.front();
  for (std::size_t t = 1; t < releases.size(); ++t) {
    sum += releases[t];
  }
  return sum;
}

std::vector<Decision> listed_decisions(const Scenario& scenario, const Decisions& decisions) {
  std::vector<Decision> list;
  for (const DecisionTraits& traits : decision_kinds) {
    const std::vector<DayOffer>& offers = scenario.offers[traits.kind].list;
    const auto& made = decisions.of(traits.kind);
    const auto first = list.insert(list.end(), made.begin(), made.end());
    std::ranges::stable_sort(first, list.end(), {}, [&](const Decision& decision) {
      return std::ranges::find(offers, decision.team, &DayOffer::team);
    });
  }
  return list;
}

Decimal cost_of(const Scenario& scenario, const Decision& decision) {
  const std::vector<DayOffer>& offers = scenario.offers[decision.kind].list;
  const auto offer = std::ranges::find(offers, decision.team, &DayOffer::team);
  return offer != offers.end() ? decision.amount * offer->unit_cost : 0;
}

std::string planned_date(const Scenario& scenario, const Plan& plan, ReleaseIndex release) {
  const auto date = scenario.release_date(release, plan.releases[release].delay());
  return date ? date_text(*date) : "";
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
