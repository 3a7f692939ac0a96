#include "runners/analysis/evaluate/greedy.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "runners/analysis/evaluate/greedy_moves.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/plan/improve/tidy.hpp"

namespace relplan {
namespace {

using Preference = GreedyMoves::Preference;

// How many requirements may fail to help a rule, at the start and for each later candidate.
constexpr std::size_t patience_at_start = 1000;
constexpr std::size_t patience_for_candidate = 10;

struct RankedItem {
  Requirements requirements;
  double value_per_day = 0;
};

/// By requirement, the penalties that it would save the plan. Nothing if no soft rule counts it.
std::vector<std::optional<Decimal>> penalties_saved(const Scenario& scenario,
                                                    const GreedyPlan& plan, ReleaseIndex release) {
  std::vector<std::optional<Decimal>> saved(scenario.requirements.size());
  for (const RuleAccount& account : plan.assessment.rules) {
    const Rule& rule = scenario.rules[account.rule];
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

std::vector<RankedItem> ranked_by_value_per_day(const Scenario& scenario, const GreedyPlan& plan,
                                                ReleaseIndex release) {
  const Variant variant = scenario.default_variant();
  const auto saved = penalties_saved(scenario, plan, release);
  std::vector<RankedItem> items;
  const auto offer = [&](const Requirements& members, Decimal value, Decimal days) {
    bool may_save = false;
    for (const RequirementIndex member : members) {
      value += worth_alone(scenario, variant, member, release) + saved[member].value_or(0);
      days += total_days(scenario.requirements[member].effort);
      may_save = may_save || saved[member];
    }
    if (value > 0 || may_save) {
      items.push_back({members, value > 0 ? value_per_day(value, days) : 0});
    }
  };
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    offer({j}, 0, 0);
  }
  for (const Package& package : scenario.packages) {
    offer(package.requirements, scenario.releases[release].weight * package.bonus,
          total_days(package.effort));
  }
  std::ranges::stable_sort(items, std::greater<>(), &RankedItem::value_per_day);
  return items;
}

/// What must ship starts as late as it may. Some goes earlier where that overloads a release.
GreedyPlan spread_out(const GreedyMoves& moves, GreedyPlan plan) {
  const auto missing = [](const GreedyPlan& one) {
    return std::accumulate(one.missing_days.begin(), one.missing_days.end(), Decimal());
  };
  for (auto late = static_cast<ReleaseIndex>(plan.missing_days.size() - 1); late > 0; --late) {
    for (const RequirementIndex j : plan.plan.selected.members(late, late)) {
      for (ReleaseIndex t = late;
           t-- > 0 && plan.missing_days[late] > 0 && plan.plan.selected.release_of(j) == late;) {
        if (auto next = moves.with(plan, {j}, t); next && missing(*next) < missing(plan)) {
          plan = std::move(*next);
        }
      }
    }
  }
  return plan;
}

GreedyPlan with_rules_kept(const GreedyMoves& moves, const GreedyPlan& plan, ReleaseIndex release,
                           std::size_t patience) {
  GreedyPlan valuable = moves.mended(plan, release, Preference::value_per_day, patience);
  if (valuable.breach == 0) {
    return valuable;
  }
  GreedyPlan cheap = moves.mended(plan, release, Preference::least_effort, patience);
  return cheap.breach < valuable.breach ? std::move(cheap) : std::move(valuable);
}

void fill_release(const Scenario& scenario, const GreedyMoves& moves, ReleaseIndex t,
                  const std::stop_token& stop, GreedyPlan& best) {
  const Variant variant = scenario.default_variant();
  const auto stays = [&](RequirementIndex j) {
    const ReleaseIndex now = best.plan.selected.release_of(j);
    return now <= t &&
           worth_alone(scenario, variant, j, now) >= worth_alone(scenario, variant, j, t);
  };
  for (RankedItem& item : ranked_by_value_per_day(scenario, best, t)) {
    if (stop.stop_requested()) {
      return;
    }
    std::erase_if(item.requirements, stays);
    auto next = item.requirements.empty() ? std::nullopt : moves.with(best, item.requirements, t);
    if (!next || next->missing_days[t] > 0 || !next->lacks_no_more_days_than(best)) {
      continue;
    }
    if (next->breach > best.breach) {
      next = with_rules_kept(moves, *next, t, patience_for_candidate);
    }
    if (next->breach <= best.breach && next->assessment.objective() > best.assessment.objective()) {
      best = std::move(*next);
    }
  }
}

}  // namespace

std::optional<Selection> greedy_selection(const Scenario& scenario, const Variant& variant,
                                          const std::stop_token& stop) {
  if (!shortcut::greedy_planning.covers(variant)) {
    return std::nullopt;
  }
  const Scenario applied = as_applied(scenario, variant);
  const GreedyMoves moves(applied);
  GreedyPlan best = with_rules_kept(moves, spread_out(moves, moves.start()),
                                    applied.current_release(), patience_at_start);
  for (ReleaseIndex t = 0; t < applied.release_count(); ++t) {
    fill_release(applied, moves, t, stop, best);
  }
  return best.plan.selected;
}

}  // namespace relplan
