#include "runners/plan/improve/greedy.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/plan/improve/lending.hpp"
#include "runners/plan/improve/tidy.hpp"

namespace relplan {
namespace {

// How many requirements may fail to help a rule, at the start and for each later candidate.
constexpr std::size_t patience_at_start = 1000;
constexpr std::size_t patience_for_candidate = 10;

struct RankedItem {
  Requirements requirements;
  double value_per_day = 0;
};

/// A plan on the way to the greedy one, and how far it is from valid.
struct GreedyPlan {
  Plan plan;
  Assessment assessment;
  std::vector<Decimal> missing_days{};  ///< By release.
  Decimal breach{};  ///< What hard rules are broken by, and 1 for each other broken statement.

  bool lacks_no_more_days_than(const GreedyPlan& other) const {
    return std::ranges::equal(missing_days, other.missing_days, std::less_equal<>());
  }
};

Decimal days_lacking(const std::vector<Load>& loads) {
  Decimal days;
  for (const Load& load : loads) {
    days += std::max<Decimal>(-load.spare(), 0);
  }
  return days;
}

bool drops_any(const Selection& before, const Selection& after) {
  return !PlanChange::between(before, after).leaves.empty();
}

/// Infinite for value at no effort.
double value_per_day(Decimal value, Decimal days) {
  if (days > 0) {
    return value.to_double() / days.to_double();
  }
  return value >= 0 ? std::numeric_limits<double>::infinity() : value.to_double();
}

/// By how much shipping the term's requirement in that release brings the rule nearer to being
/// kept.
Decimal relief_of(const Rule& rule, const RuleAccount& account, const Rule::Term& term,
                  ReleaseIndex release) {
  const auto level = [&](const Rule::Limit& limit) {
    return limit.value * (limit.is_share ? account.whole : 1);
  };
  const auto rise_against = [&](const Rule::Limit& limit) {
    return term.amount_in(release) *
           (Decimal(term.concerned ? 1 : 0) - (limit.is_share ? limit.value : 0));
  };
  if (rule.at_least && account.measure < level(*rule.at_least)) {
    return std::min(rise_against(*rule.at_least), account.breach);
  }
  if (rule.at_most && account.measure > level(*rule.at_most)) {
    return std::min(-rise_against(*rule.at_most), account.breach);
  }
  return 0;
}

class GreedyRanking {
 public:
  explicit GreedyRanking(const Scenario& scenario)
      : scenario_(scenario), graph_(scenario), lending_(scenario), savings_(scenario.teams.size()) {
    for (const Package& package : scenario.packages) {
      for (const Effort& part : package.effort) {
        savings_[part.team] += std::max<Decimal>(-part.days, 0);
      }
    }
  }

  Plan run(const std::function<bool()>& stop) const {
    GreedyPlan best =
        with_rules_kept(spread_out(start()), scenario_.current_release(), patience_at_start);
    for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
      fill_release(t, stop, best);
    }
    return std::move(best.plan);
  }

 private:
  enum class Preference : std::uint8_t { value_per_day, least_effort };

  struct Helper {
    RequirementIndex requirement = 0;
    ReleaseIndex release = 0;
    double merit = 0;
  };

  void fill_release(ReleaseIndex t, const std::function<bool()>& stop, GreedyPlan& best) const {
    const auto stays = [&](RequirementIndex j) {
      const ReleaseIndex now = best.plan.selected.release_of(j);
      return now <= t && objective_alone(scenario_, variant_, j, now) >=
                             objective_alone(scenario_, variant_, j, t);
    };
    for (RankedItem& item : ranked_by_value_per_day(best, t)) {
      if (stop()) {
        return;
      }
      std::erase_if(item.requirements, stays);
      auto next = item.requirements.empty() ? std::nullopt : with(best, item.requirements, t);
      if (!next || next->missing_days[t] > 0 || !next->lacks_no_more_days_than(best)) {
        continue;
      }
      if (next->breach > best.breach) {
        next = with_rules_kept(*next, t, patience_for_candidate);
      }
      if (next->breach <= best.breach &&
          next->assessment.objective() > best.assessment.objective()) {
        best = std::move(*next);
      }
    }
  }

  std::vector<RankedItem> ranked_by_value_per_day(const GreedyPlan& plan,
                                                  ReleaseIndex release) const {
    const auto saved = penalties_saved(plan, release);
    std::vector<RankedItem> items;
    const auto offer = [&](const Requirements& members, Decimal value, Decimal days) {
      bool may_save = false;
      for (const RequirementIndex member : members) {
        value += objective_alone(scenario_, variant_, member, release) + saved[member].value_or(0);
        days += days_of(member);
        may_save = may_save || saved[member];
      }
      if (value > 0 || may_save) {
        items.push_back({members, value > 0 ? value_per_day(value, days) : 0});
      }
    };
    for (RequirementIndex j = 0; j < scenario_.requirements.size(); ++j) {
      offer({j}, 0, 0);
    }
    for (const Package& package : scenario_.packages) {
      offer(package.requirements, scenario_.releases[release].weight * package.bonus,
            total_days(package.effort));
    }
    std::ranges::stable_sort(items, std::greater<>(), &RankedItem::value_per_day);
    return items;
  }

  /// By requirement, the penalties that it would save the plan. Nothing if no soft rule counts it.
  std::vector<std::optional<Decimal>> penalties_saved(const GreedyPlan& plan,
                                                      ReleaseIndex release) const {
    std::vector<std::optional<Decimal>> saved(scenario_.requirements.size());
    for (const RuleAccount& account : plan.assessment.rules) {
      const Rule& rule = scenario_.rules[account.rule];
      if (!rule.penalty || release < account.span.first || release > account.span.last) {
        continue;
      }
      for (const Rule::Term& term : rule.terms) {
        saved[term.requirement] =
            saved[term.requirement].value_or(0) +
            *rule.penalty * std::max<Decimal>(relief_of(rule, account, term, release), 0);
      }
    }
    return saved;
  }

  /// What must ship starts as late as it may. Some goes earlier where that overloads a release.
  GreedyPlan spread_out(GreedyPlan plan) const {
    const auto missing = [](const GreedyPlan& one) {
      return std::accumulate(one.missing_days.begin(), one.missing_days.end(), Decimal());
    };
    for (auto late = static_cast<ReleaseIndex>(plan.missing_days.size() - 1); late > 0; --late) {
      for (const RequirementIndex j : plan.plan.selected.members(late, late)) {
        for (ReleaseIndex t = late;
             t-- > 0 && plan.missing_days[late] > 0 && plan.plan.selected.release_of(j) == late;) {
          if (auto next = with(plan, {j}, t); next && missing(*next) < missing(plan)) {
            plan = std::move(*next);
          }
        }
      }
    }
    return plan;
  }

  GreedyPlan with_rules_kept(const GreedyPlan& plan, ReleaseIndex release,
                             std::size_t patience) const {
    GreedyPlan valuable = mended(plan, release, Preference::value_per_day, patience);
    if (valuable.breach == 0) {
      return valuable;
    }
    GreedyPlan cheap = mended(plan, release, Preference::least_effort, patience);
    return cheap.breach < valuable.breach ? std::move(cheap) : std::move(valuable);
  }

  /// What every plan must hold, each as late as it may ship.
  GreedyPlan start() const {
    Plan plan = Plan::empty(scenario_);
    if (auto forced = graph_.forced_selection()) {
      plan.selected = std::move(*forced);
    } else {
      for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
        plan.selected.set(
            j, scenario_.requirements[j].fixed == Fixed::in ? scenario_.last_release() : never);
      }
    }
    GreedyPlan bare = assessed(plan);
    return choose_options(bare, plan.selected) ? assessed(std::move(plan)) : bare;
  }

  /// With `members` in that release, and all that they need. Nothing if that plainly cannot fit, or
  /// would push out something that is selected.
  std::optional<GreedyPlan> with(const GreedyPlan& from, const Requirements& members,
                                 ReleaseIndex release) const {
    if (!might_fit(from, members, release)) {
      return std::nullopt;
    }
    std::optional<Selection> selected = from.plan.selected;
    for (const RequirementIndex j : members) {
      selected = selected ? graph_.moved(std::move(*selected), j, release) : std::nullopt;
    }
    if (!selected || !choose_options(from, *selected) || drops_any(from.plan.selected, *selected)) {
      return std::nullopt;
    }
    return assessed({std::move(*selected), from.plan.releases});
  }

  /// Adds requirements, in `release` or later, until the hard rules hold or `patience` of them have
  /// failed to help.
  GreedyPlan mended(GreedyPlan plan, ReleaseIndex release, Preference preference,
                    std::size_t patience) const {
    for (bool helped = true; plan.breach > 0 && std::exchange(helped, false);) {
      for (const Helper& helper : helpers(plan, release, preference, patience)) {
        auto next = with(plan, {helper.requirement}, helper.release);
        helped = next && next->breach < plan.breach && next->lacks_no_more_days_than(plan);
        if (helped) {
          plan = std::move(*next);
          break;
        }
        --patience;
      }
    }
    return plan;
  }

  GreedyPlan assessed(Plan plan) const {
    Assessment assessment = check_plan(scenario_, variant_, plan);
    std::vector<Decimal> missing;
    missing.reserve(scenario_.releases.size());
    for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
      if (variant_.formulation == Formulation::transfers &&
          days_lacking(assessment.releases[t].teams) > 0) {
        lend_afresh(scenario_, assessment.releases[t].teams, plan.releases[t]);
        assessment = check_plan(scenario_, variant_, plan);
      }
      const ReleaseAccount& account = assessment.releases[t];
      missing.push_back(variant_.formulation == Formulation::pool ? days_lacking({account.total})
                                                                  : days_lacking(account.teams));
    }
    Decimal breach = std::ranges::count_if(assessment.violations, [](const Violation& violation) {
      return violation.kind != Violation::Kind::capacity && violation.kind != Violation::Kind::rule;
    });
    for (const RuleAccount& account : assessment.rules) {
      breach += scenario_.rules[account.rule].penalty ? 0 : account.breach;
    }
    return {std::move(plan), std::move(assessment), std::move(missing), breach};
  }

  /// False proves, without the exact check, that their work does not fit there.
  bool might_fit(const GreedyPlan& plan, const Requirements& members, ReleaseIndex release) const {
    std::vector<Load> loads = plan.assessment.releases[release].teams;
    for (const RequirementIndex j : members) {
      if (plan.plan.selected.release_of(j) > release) {
        for (const Effort& part : scenario_.requirements[j].effort) {
          loads[part.team].work += part.days;
        }
      }
    }
    Load total;
    for (TeamIndex i = 0; i < loads.size(); ++i) {
      loads[i].work -= savings_[i];
      total += loads[i];
    }
    if (variant_.formulation != Formulation::transfers) {
      return variant_.formulation == Formulation::pool ? total.spare() >= 0
                                                       : days_lacking(loads) == 0;
    }
    std::vector<Slack> slack(loads.size());
    std::ranges::transform(loads, slack.begin(),
                           [](const Load& load) { return Slack::of(load, load.reserve); });
    return lending_.might_fit(slack);
  }

  /// Gives each `requires_any` its best option. False if one has none.
  bool choose_options(const GreedyPlan& from, Selection& selected) const {
    for (bool changed = true; std::exchange(changed, false);) {
      for (const AnyOf& condition : scenario_.requires_any) {
        const ReleaseIndex t = selected.release_of(condition.from);
        if (t == never || std::ranges::any_of(condition.options, [&](RequirementIndex j) {
              return selected.release_of(j) <= t;
            })) {
          continue;
        }
        // Best value per day first, and of equals the least effort.
        Requirements options = condition.options;
        std::ranges::stable_sort(options, {}, [&](RequirementIndex j) {
          return std::pair(-merit_of(j, t), days_of(j));
        });
        const auto take = [&](RequirementIndex j) {
          auto next = graph_.moved(selected, j, t);
          if (!next || drops_any(selected, *next) || !might_fit(from, next->members(t, t), t)) {
            return false;
          }
          selected = std::move(*next);
          return true;
        };
        if (std::ranges::none_of(options, take)) {
          return false;
        }
        changed = true;
      }
    }
    return true;
  }

  /// The best `most` of those that would help a broken hard rule, best first.
  std::vector<Helper> helpers(const GreedyPlan& plan, ReleaseIndex release, Preference preference,
                              std::size_t most) const {
    std::vector<Helper> found;
    for (const RuleAccount& account : plan.assessment.rules) {
      const Rule& rule = scenario_.rules[account.rule];
      if (rule.penalty || account.breach == 0) {
        continue;
      }
      for (ReleaseIndex t = std::max(release, account.span.first); t <= account.span.last; ++t) {
        for (const Rule::Term& term : rule.terms) {
          const RequirementIndex j = term.requirement;
          const Decimal relief = plan.plan.selected.release_of(j) > account.span.last
                                     ? relief_of(rule, account, term, t)
                                     : 0;
          if (relief > 0 && scenario_.requirements[j].fixed != Fixed::out) {
            const bool by_value = preference == Preference::value_per_day;
            found.push_back({j, t, by_value ? merit_of(j, t) : value_per_day(relief, days_of(j))});
          }
        }
      }
    }
    // Of equals the later release, which leaves the earlier one to what earns more.
    std::ranges::stable_sort(found, std::greater<>(), [](const Helper& helper) {
      return std::pair(helper.merit, helper.release);
    });
    std::vector<Helper> best;
    for (auto helper = found.begin(); helper != found.end() && best.size() < most; ++helper) {
      if (might_fit(plan, {helper->requirement}, helper->release)) {
        best.push_back(*helper);
      }
    }
    return best;
  }

  Decimal days_of(RequirementIndex j) const { return total_days(scenario_.requirements[j].effort); }

  double merit_of(RequirementIndex j, ReleaseIndex release) const {
    return value_per_day(objective_alone(scenario_, variant_, j, release), days_of(j));
  }

  const Scenario& scenario_;
  Variant variant_ = scenario_.default_variant();
  DependencyGraph graph_;
  Lending lending_;
  std::vector<Decimal> savings_;  ///< By team, the most that packages can take off its work.
};

}  // namespace

std::optional<Plan> greedy_plan(const Scenario& scenario, const Variant& variant,
                                const std::function<bool()>& stop) {
  if (!greedy_scope.covers(variant)) {
    return std::nullopt;
  }
  return GreedyRanking(as_applied(scenario, variant)).run(stop);
}

}  // namespace relplan
