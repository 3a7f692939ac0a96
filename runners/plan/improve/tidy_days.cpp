#include <algorithm>
#include <map>
#include <utility>

#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/lending.hpp"
#include "runners/plan/improve/tidy.hpp"

namespace relplan {
namespace {

/// How many whole steps of `step` fit in `slack`, up to `most`. All fit if the step is zero.
Decimal steps_within(Decimal slack, Decimal step, Decimal most) {
  return step * most <= slack ? most : slack.divided_by(step, 0, Rounding::down);
}

/// The loads of a release. Under `carry_over`, what later releases need of its spare days is held
/// in reserve.
std::vector<Load> loads_to_trim(const Scenario& scenario, const Variant& variant, const Plan& plan,
                                ReleaseIndex release) {
  const Assessment assessment = check_plan(scenario, variant, plan);
  const auto loads_of = [&](std::size_t t) {
    return variant.formulation == Formulation::pool ? std::vector{assessment.releases[t].total}
                                                    : assessment.releases[t].teams;
  };
  std::vector<Load> loads = loads_of(release);
  for (std::size_t t = release + 1U; scenario.carry_over && t < scenario.releases.size(); ++t) {
    const std::vector<Load> later = loads_of(t);
    for (std::size_t i = 0; i < loads.size(); ++i) {
      loads[i].reserve += std::max<Decimal>(loads[i].spare() - later[i].spare(), 0);
    }
  }
  return loads;
}

/// Takes days out of one release of a valid plan, a kind at a time, for as long as it stays valid.
class DayTrimmer {
 public:
  DayTrimmer(const Scenario& scenario, const Variant& variant, const Plan& plan,
             ReleaseIndex release)
      : scenario_(scenario),
        rules_(scenario.transfers),
        pooled_(variant.formulation == Formulation::pool),
        release_(release),
        decisions_(plan.releases[release]),
        loads_(loads_to_trim(scenario, variant, plan, release)) {
    for (const Decision& transfer : decisions_.of(DecisionKind::transfer)) {
      if (!transfer.amount.is_zero()) {
        moved_[transfer.teams()] += transfer.amount;
      }
    }
  }

  Decisions run() && {
    do {
      changed_ = false;
      trim_offers(DecisionKind::extra_days, &Load::own_days);
      trim_offers(DecisionKind::hire, &Load::bought);
      while (cancel_a_cycle() || shorten_a_chain()) {
      }
      trim_transfers();
    } while (changed_);

    if (rules_.uniform_efficiency(scenario_.teams.size()) && !moved_.empty()) {
      // With one efficiency the transfers follow from the loads, whatever the solver chose.
      lend_afresh(scenario_, loads_, decisions_);
      return std::move(decisions_);
    }
    decisions_.replace(DecisionKind::transfer, {});
    for (const auto& [pair, days] : moved_) {
      decisions_.add({DecisionKind::transfer, days, pair.first, pair.second});
    }
    return std::move(decisions_);
  }

 private:
  using Pair = std::pair<TeamIndex, TeamIndex>;

  /// `supply` is the part of a load that offers of this kind add to.
  void trim_offers(DecisionKind kind, Decimal Load::*supply) {
    for (const DayOffer& offer : scenario_.offers[kind].list) {
      Decimal cut = decisions_.amount(kind, offer.team);
      if (cut.is_zero()) {
        continue;
      }
      std::vector<Decimal> gains(loads_.size());
      for (TeamIndex i = 0; i < scenario_.teams.size(); ++i) {
        gains[pooled_ ? 0 : i] += kind == DecisionKind::extra_days
                                      ? scenario_.teams[i].staff[release_].per_day.value_or(0)
                                      : offer.efficiency * (i == offer.team ? 1 : 0);
      }
      for (std::size_t i = 0; i < loads_.size(); ++i) {
        const Load& load = loads_[i];
        cut = steps_within(load.spare(), gains[i], cut);
        if (supply == &Load::own_days) {
          cut = steps_within(load.own_days - load.sent, gains[i], cut);
        }
      }
      for (std::size_t i = 0; i < loads_.size(); ++i) {
        loads_[i].*supply -= cut * gains[i];
      }
      decisions_.add({kind, -cut, offer.team});
      changed_ = changed_ || cut > 0;
    }
  }

  void move(Pair pair, Decimal days) {
    loads_[pair.first].sent += days;
    loads_[pair.second].received += days * rules_.efficiency_of(pair.first, pair.second);
    if ((moved_[pair] += days).is_zero()) {
      moved_.erase(pair);
    }
    changed_ = changed_ || !days.is_zero();
  }

  void trim_transfers() {
    for (const auto& [pair, days] : std::map(moved_)) {
      const Decimal gain = rules_.unit * rules_.efficiency_of(pair.first, pair.second);
      const Decimal units = days.divided_by(rules_.unit, 0);
      move(pair, -rules_.unit * steps_within(loads_[pair.second].spare(), gain, units));
    }
  }

  /// Days that go round in a circle leave every team on it with as much or less.
  bool cancel_a_cycle() {
    std::vector<bool> dead_end(loads_.size());
    for (TeamIndex start = 0; start < loads_.size(); ++start) {
      for (std::vector<TeamIndex> path{start}; !path.empty();) {
        const auto next = std::find_if(
            moved_.lower_bound({path.back(), 0}), moved_.lower_bound({path.back() + 1, 0}),
            [&](const auto& edge) { return !dead_end[edge.first.second]; });
        if (next == moved_.end() || next->first.first != path.back()) {
          dead_end[path.back()] = true;
          path.pop_back();
          continue;
        }
        const TeamIndex to = next->first.second;
        if (const auto again = std::find(path.begin(), path.end(), to); again != path.end()) {
          cancel({again, path.end()});
          return true;
        }
        path.push_back(to);
      }
    }
    return false;
  }

  void cancel(const std::vector<TeamIndex>& cycle) {
    const auto edge = [&](std::size_t i) { return Pair(cycle[i], cycle[(i + 1) % cycle.size()]); };
    Decimal days = moved_.at(edge(0));
    for (std::size_t i = 1; i < cycle.size(); ++i) {
      days = std::min(days, moved_.at(edge(i)));
    }
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      move(edge(i), -days);
    }
  }

  /// a lends to b and b to c, where a could as well help c itself.
  bool shorten_a_chain() {
    for (const auto& first : moved_) {
      const auto [a, b] = first.first;
      for (auto second = moved_.lower_bound({b, 0});
           second != moved_.end() && second->first.first == b; ++second) {
        const TeamIndex c = second->first.second;
        if (rules_.efficiency_of(a, c) >= rules_.efficiency_of(b, c)) {
          const Decimal days = std::min(first.second, second->second);
          move({a, b}, -days);
          move({b, c}, -days);
          move({a, c}, days);
          return true;
        }
      }
    }
    return false;
  }

  const Scenario& scenario_;
  const TransferRules& rules_;
  bool pooled_;
  ReleaseIndex release_;
  Decisions decisions_;
  std::vector<Load> loads_;
  std::map<Pair, Decimal> moved_;
  bool changed_ = false;
};

}  // namespace

Plan without_idle_days(const Scenario& scenario, const Variant& variant, Plan plan) {
  // Other transfers can leave other days idle.
  for (bool changed = tidying_scope.covers(variant); std::exchange(changed, false);) {
    for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
      Decisions trimmed = DayTrimmer(scenario, variant, plan, t).run();
      changed = changed || trimmed != plan.releases[t];
      plan.releases[t] = std::move(trimmed);
    }
  }
  return plan;
}

}  // namespace relplan
