#include "runners/analysis/evaluate/greedy_moves.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "runners/plan/improve/tidy.hpp"

namespace relplan {
namespace {

Decimal days_lacking(const std::vector<Load>& loads) {
  Decimal days;
  for (const Load& load : loads) {
    days += std::max<Decimal>(-load.spare(), 0);
  }
  return days;
}

}  // namespace

bool GreedyPlan::lacks_no_more_days_than(const GreedyPlan& other) const {
  return std::ranges::equal(missing_days, other.missing_days, std::less_equal<>());
}

double value_per_day(Decimal value, Decimal days) {
  if (days > 0) {
    return value.to_double() / days.to_double();
  }
  return value >= 0 ? std::numeric_limits<double>::infinity() : value.to_double();
}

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

GreedyMoves::GreedyMoves(const Scenario& scenario)
    : scenario_(scenario),
      variant_(scenario.default_variant()),
      graph_(scenario),
      lending_(scenario),
      savings_(scenario.teams.size()) {
  for (const Package& package : scenario.packages) {
    for (const Effort& part : package.effort) {
      savings_[part.team] += std::max<Decimal>(-part.days, 0);
    }
  }
}

GreedyPlan GreedyMoves::start() const {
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

std::optional<GreedyPlan> GreedyMoves::with(const GreedyPlan& from, const Requirements& members,
                                            ReleaseIndex release) const {
  if (!might_fit(from, members, release)) {
    return std::nullopt;
  }
  std::optional<Selection> selected = from.plan.selected;
  for (const RequirementIndex j : members) {
    selected = selected ? graph_.moved(std::move(*selected), j, release) : std::nullopt;
  }
  if (!selected || !choose_options(from, *selected)) {
    return std::nullopt;
  }
  const PlanChange change = PlanChange::between(from.plan.selected, *selected);
  if (!change.leaves.empty()) {
    return std::nullopt;
  }
  return assessed({std::move(*selected), from.plan.releases});
}

GreedyPlan GreedyMoves::mended(GreedyPlan plan, ReleaseIndex release, Preference preference,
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

GreedyPlan GreedyMoves::assessed(Plan plan) const {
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

bool GreedyMoves::might_fit(const GreedyPlan& plan, const Requirements& members,
                            ReleaseIndex release) const {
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

bool GreedyMoves::choose_options(const GreedyPlan& from, Selection& selected) const {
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
        return std::pair(-merit_of(j, t), total_days(scenario_.requirements[j].effort));
      });
      const auto take = [&](RequirementIndex j) {
        auto next = graph_.moved(selected, j, t);
        if (!next || !PlanChange::between(selected, *next).leaves.empty() ||
            !might_fit(from, next->members(t, t), t)) {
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

std::vector<GreedyMoves::Helper> GreedyMoves::helpers(const GreedyPlan& plan, ReleaseIndex release,
                                                      Preference preference,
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
          found.push_back(
              {j, t,
               preference == Preference::value_per_day
                   ? merit_of(j, t)
                   : value_per_day(relief, total_days(scenario_.requirements[j].effort))});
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

double GreedyMoves::merit_of(RequirementIndex requirement, ReleaseIndex release) const {
  return value_per_day(worth_alone(scenario_, variant_, requirement, release),
                       total_days(scenario_.requirements[requirement].effort));
}

}  // namespace relplan
