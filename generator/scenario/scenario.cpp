#include "generator/scenario/scenario.hpp"

#include <algorithm>
#include <array>

namespace relplan {

Decimal TransferRules::efficiency_of(TeamIndex from, TeamIndex to) const {
  const auto found = pairs.find({from, to});
  return found != pairs.end() ? found->second : efficiency;
}

std::optional<Decimal> TransferRules::uniform_efficiency(std::size_t teams) const {
  const bool all_stated = !pairs.empty() && pairs.size() == teams * (teams - 1);
  const Decimal shared = all_stated ? pairs.begin()->second : efficiency;
  const auto agrees = [&](const auto& pair) { return pair.second == shared; };
  return std::ranges::all_of(pairs, agrees) ? std::optional(shared) : std::nullopt;
}

bool DayOffers::budget_binds(std::size_t releases) const {
  Decimal cost;
  for (const DayOffer& offer : list) {
    cost += budget ? offer.unit_cost * offer.limit : 0;
  }
  return budget && cost * releases > *budget;
}

std::vector<DayOffer> Scenario::all_offers() const {
  std::vector<DayOffer> all;
  for (const DayOffers& kind : offers.values) {
    all.insert(all.end(), kind.list.begin(), kind.list.end());
  }
  return all;
}

const DayOffer* Scenario::deadline() const {
  const std::vector<DayOffer>& list = offers[DecisionKind::extra_days].list;
  return list.empty() ? nullptr : list.data();
}

Decimal total_days(const std::vector<Effort>& effort) {
  Decimal total;
  for (const Effort& part : effort) {
    total += part.days;
  }
  return total;
}

Decimal days_in(const std::vector<Effort>& effort, TeamIndex team) {
  const auto place = std::ranges::lower_bound(effort, team, {}, &Effort::team);
  return place != effort.end() && place->team == team ? place->days : 0;
}

void set_days(std::vector<Effort>& effort, TeamIndex team, Decimal days) {
  auto place = std::ranges::lower_bound(effort, team, {}, &Effort::team);
  if (place != effort.end() && place->team == team) {
    place = effort.erase(place);
  }
  if (!days.is_zero()) {
    effort.insert(place, {team, days});
  }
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

const Attribute* Requirement::attribute(AttributeIndex name) const {
  const auto found = std::ranges::find(attributes, name, &Attribute::name);
  return found != attributes.end() ? &*found : nullptr;
}

ReleaseIndex Scenario::current_release() const {
  return static_cast<ReleaseIndex>(std::ranges::count(releases, true, &Release::closed));
}

std::optional<Date> Scenario::release_date(ReleaseIndex release, Decimal extra_days) const {
  std::optional<Calendar> calendar = releases[release].calendar;
  if (!calendar) {
    return std::nullopt;
  }
  for (const Release& other : releases) {
    for (const Date holiday : other.calendar ? other.calendar->holidays : std::vector<Date>()) {
      if (holiday > calendar->span.to) {
        calendar->holidays.push_back(holiday);
      }
    }
  }
  std::ranges::sort(calendar->holidays);
  return calendar->last_day(extra_days.rounded(0, Rounding::up).to_int64());
}

std::string measure_name(const Scenario& scenario, const Rule& rule) {
  constexpr std::array<const char*, 4> names{"weights", "count", "effort", "revenue"};
  const Rule::Subject& subject = rule.subject;
  return subject.measure == Rule::Subject::Measure::attribute
             ? scenario.attribute_names[subject.attribute]
             : names.at(static_cast<std::size_t>(subject.measure));
}

}  // namespace relplan
