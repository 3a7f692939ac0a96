#include "runners/plan/improve/lending.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace relplan {

Lending::Lending(const Scenario& scenario, const Decisions& planned)
    : exact_unit_(scenario.transfers.unit),
      unit_(scenario.transfers.unit.to_double()),
      gain_((scenario.transfers.efficiency * scenario.transfers.unit).to_double()) {
  const TransferRules& rules = scenario.transfers;
  if (rules.pairs.empty()) {
    return;
  }
  const auto route = [&rules](TeamIndex from, TeamIndex to) {
    return Route{from, to, (rules.efficiency_of(from, to) * rules.unit).to_double()};
  };
  for (const Decision& transfer : planned.of(DecisionKind::transfer)) {
    planned_.push_back(route(transfer.team, transfer.to));
    planned_.back().units = transfer.amount.divided_by(rules.unit, 0).to_double();
  }
  routes_into_.resize(scenario.teams.size());
  for (TeamIndex to = 0; to < routes_into_.size(); ++to) {
    std::vector<Route>& routes = routes_into_[to];
    for (TeamIndex from = 0; from < routes_into_.size(); ++from) {
      if (from != to && rules.efficiency_of(from, to) > 0) {
        routes.push_back(route(from, to));
      }
    }
    std::ranges::stable_sort(routes, std::greater<>(), &Route::gain);
  }
}

double Lending::units_to_spare(const Slack& team) const {
  return std::max(0.0, std::floor(std::min(team.spare, team.own) / unit_));
}

// Were every unit sent to a team to arrive at that team's best efficiency, sending and receiving
// at once could not help, and counting units would settle the matter.
bool Lending::might_fit(std::span<const Slack> teams) const {
  double units = 0;
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    if (teams[i].spare >= 0) {
      units += units_to_spare(teams[i]);
      continue;
    }
    double gain = gain_;
    if (!routes_into_.empty()) {
      gain = routes_into_[i].empty() ? 0 : routes_into_[i].front().gain;
    }
    if (gain == 0) {
      return false;
    }
    units -= std::ceil(-teams[i].spare / gain);
  }
  return units >= 0;
}

double Lending::missing_days(std::span<const Slack> teams) const {
  if (routes_into_.empty()) {
    return might_fit(teams) ? 0 : missing_at_one_efficiency(teams);
  }
  const double afresh = missing_by_pair(teams, {});
  return afresh == 0 || planned_.empty() ? afresh
                                         : std::min(afresh, missing_by_pair(teams, planned_));
}

double Lending::missing_at_one_efficiency(std::span<const Slack> teams) const {
  double units = 0;
  double full_units = 0;      // Those of which every day is needed.
  std::vector<double> rests;  // What each short team lacks after those.
  for (const Slack& team : teams) {
    units += units_to_spare(team);
    if (team.spare < 0) {
      const double full = gain_ > 0 ? std::ceil(-team.spare / gain_) - 1 : 0;
      full_units += full;
      rests.push_back(-team.spare - full * gain_);
    }
  }
  double missing = std::max(0.0, full_units - units) * gain_;
  double units_left = gain_ > 0 ? units - full_units : 0;
  std::ranges::sort(rests, std::greater<>());
  for (const double rest : rests) {
    missing += units_left >= 1 ? 0 : rest;
    units_left -= 1;
  }
  return missing;
}

void Lending::move(const Route& route, double units, std::vector<Slack>& teams) const {
  teams[route.from].spare -= units * unit_;
  teams[route.from].own -= units * unit_;
  teams[route.to].spare += units * route.gain;
}

double Lending::missing_by_pair(std::span<const Slack> teams, std::span<const Route> start,
                                std::vector<Decision>* made) const {
  std::vector<Slack> left(teams.begin(), teams.end());
  for (const Route& route : start) {
    move(route, route.units, left);
  }
  for (const Route& route : start) {
    const double needless = std::floor(left[route.to].spare / route.gain);
    move(route, -std::clamp(needless, 0.0, route.units), left);
  }
  double missing = 0;
  for (TeamIndex to = 0; to < left.size(); ++to) {
    for (const Route& route : routes_into_[to]) {
      if (left[to].spare >= 0) {
        break;
      }
      const double needed = std::ceil(-left[to].spare / route.gain);
      const double units = std::min(needed, units_to_spare(left[route.from]));
      move(route, units, left);
      if (made != nullptr && units > 0) {
        made->push_back(
            {DecisionKind::transfer, exact_unit_ * Decimal::from_double(units, 0), route.from, to});
      }
    }
    missing += std::max(0.0, -left[to].spare);
  }
  return missing;
}

std::vector<Decision> Lending::greedy_transfers(std::span<const Slack> teams) const {
  std::vector<Decision> made;
  missing_by_pair(teams, {}, &made);
  return made;
}

double rounding_allowance(Decimal size) { return 1e-14 * size.to_double(); }

Slack Slack::of(const Load& load, Decimal reserve) {
  const double allowance = rounding_allowance(load.work.abs() + load.own_days);
  return {
      (load.own_days + load.bought + load.carried - load.work - reserve).to_double() + allowance,
      load.own_days.to_double() + allowance};
}

std::vector<Decision> match_days(std::vector<Decimal> surplus) {
  std::vector<Decision> transfers;
  for (;;) {
    const auto supply = std::ranges::max_element(surplus);
    const auto need = std::ranges::min_element(surplus);
    const Decimal days = std::min(*supply, -*need);
    if (days <= 0) {
      break;
    }
    transfers.push_back({DecisionKind::transfer, days,
                         static_cast<TeamIndex>(supply - surplus.begin()),
                         static_cast<TeamIndex>(need - surplus.begin())});
    *supply -= days;
    *need += days;
  }
  std::ranges::sort(transfers, {}, &Decision::teams);
  return transfers;
}

void lend_afresh(const Scenario& scenario, const std::vector<Load>& teams, Decisions& decisions) {
  const TransferRules& rules = scenario.transfers;
  const auto efficiency = rules.uniform_efficiency(teams.size());
  std::vector<Decision> transfers;
  if (!efficiency) {
    std::vector<Slack> slack(teams.size());
    std::ranges::transform(teams, slack.begin(),
                           [](const Load& load) { return Slack::of(load, load.reserve); });
    transfers = Lending(scenario).greedy_transfers(slack);
  } else if (!efficiency->is_zero()) {
    std::vector<Decimal> days(teams.size());
    std::ranges::transform(teams, days.begin(), [&](const Load& load) {
      const Decimal surplus = load.spare() + load.sent - load.received;
      return surplus >= 0
                 ? rules.unit *
                       std::min(surplus, load.own_days).divided_by(rules.unit, 0, Rounding::down)
                 : -rules.unit * (-surplus).divided_by(*efficiency * rules.unit, 0, Rounding::up);
    });
    transfers = match_days(std::move(days));
  }
  decisions.replace(DecisionKind::transfer, transfers);
}

}  // namespace relplan
