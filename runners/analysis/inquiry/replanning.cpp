#include "runners/analysis/inquiry/replanning.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "runners/analysis/inquiry/feasibility.hpp"
#include "runners/plan/improve/greedy.hpp"
#include "runners/plan/improve/lending.hpp"
#include "runners/plan/improve/tidy.hpp"

namespace relplan {
namespace {

class GreedyReplanner {
 public:
  GreedyReplanner(const Scenario& scenario, const DependencyGraph& graph, Plan plan,
                  std::optional<Placement> kept)
      : scenario_(scenario), graph_(graph), kept_(kept), plan_(std::move(plan)) {}

  std::optional<KnownPlan> run() && {
    if (!make_room()) {
      return std::nullopt;
    }
    for (ReleaseIndex t = scenario_.current_release(); t < scenario_.release_count(); ++t) {
      fill(t);
    }
    return KnownPlan{std::move(plan_), assessment_.objective()};
  }

 private:
  using Ranked = std::vector<std::pair<double, RequirementIndex>>;

  double value_in(RequirementIndex j, ReleaseIndex t) const {
    return t == never ? 0 : objective_alone(scenario_, variant_, j, t).to_double();
  }

  std::optional<Selection> moved(RequirementIndex j, ReleaseIndex t) const {
    auto selected = graph_.moved(plan_.selected, j, t);
    return selected && kept_ && !kept_->holds_in(*selected) ? std::nullopt : selected;
  }

  /// Each step moves a requirement later, or mends the first release that lacks days.
  bool make_room() {
    for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
      if (std::ranges::any_of(assessment_.releases[t].teams,
                              [](const Load& load) { return load.sent > load.own_days; })) {
        plan_.releases[t].replace(DecisionKind::transfer, {});
        assessment_ = check_plan(scenario_, variant_, plan_);
      }
    }
    while (!assessment_.valid()) {
      const std::vector<Shortage> shortages = shortages_of(scenario_, assessment_);
      if (shortages.empty() ||
          !(mend_by_lending(shortages.front().release) || postpone_one(shortages.front()))) {
        return false;
      }
    }
    return true;
  }

  bool mend_by_lending(ReleaseIndex t) {
    if (variant_.formulation != Formulation::transfers) {
      return false;
    }
    Plan other = plan_;
    lend_afresh(scenario_, assessment_.releases[t].teams, other.releases[t]);
    Assessment assessment = check_plan(scenario_, variant_, other);
    if (std::ranges::any_of(assessment.releases[t].teams,
                            [](const Load& load) { return load.spare() < 0; })) {
      return false;
    }
    plan_ = std::move(other);
    assessment_ = std::move(assessment);
    return true;
  }

  double days_freed(RequirementIndex j, const Shortage& shortage) const {
    Decimal days;
    for (const Effort& part : scenario_.requirements[j].effort) {
      days += shortage.team.value_or(part.team) == part.team ? part.days : 0;
    }
    return std::min(days, shortage.days).to_double();
  }

  /// The value of all that `selected` moves, where it is now.
  double value_displaced(const Selection& selected) const {
    double value = 0;
    for (RequirementIndex j = 0; j < selected.size(); ++j) {
      if (const ReleaseIndex t = plan_.selected.release_of(j); t != selected.release_of(j)) {
        value += value_in(j, t);
      }
    }
    return value;
  }

  bool postpone_one(const Shortage& shortage) {
    const ReleaseIndex t = shortage.release;
    Ranked by_value_per_day;
    for (const RequirementIndex j : plan_.selected.members(scenario_.carry_over ? 0 : t, t)) {
      if (const double days = days_freed(j, shortage); days > 0) {
        by_value_per_day.emplace_back(value_in(j, plan_.selected.release_of(j)) / days, j);
      }
    }
    std::ranges::sort(by_value_per_day);
    const ReleaseIndex next =
        t == scenario_.last_release() ? never : static_cast<ReleaseIndex>(t + 1);
    std::optional<Selection> best;
    double least = 0;
    for (const auto& [alone, j] : by_value_per_day) {
      if (best && alone >= least) {
        break;
      }
      if (auto selected = moved(j, next)) {
        const double with_dependants = value_displaced(*selected) / days_freed(j, shortage);
        if (!best || with_dependants < least) {
          best = std::move(selected);
          least = with_dependants;
        }
      }
    }
    if (best) {
      plan_.selected = std::move(*best);
      assessment_ = check_plan(scenario_, variant_, plan_);
    }
    return best.has_value();
  }

  bool has_room(RequirementIndex j, ReleaseIndex t) const {
    const ReleaseAccount& release = assessment_.releases[t];
    const std::vector<Effort>& effort = scenario_.requirements[j].effort;
    if (variant_.formulation != Formulation::teams) {
      return total_days(effort) <= release.total.spare();
    }
    return std::ranges::all_of(
        effort, [&](const Effort& part) { return part.days <= release.teams[part.team].spare(); });
  }

  void fill(ReleaseIndex t) {
    constexpr int most_failures = 6;
    Ranked by_gain_per_day;
    for (RequirementIndex j = 0; j < plan_.selected.size(); ++j) {
      const ReleaseIndex now = plan_.selected.release_of(j);
      if (const double gain = now > t && has_room(j, t) ? value_in(j, t) - value_in(j, now) : 0;
          gain > 0) {
        by_gain_per_day.emplace_back(
            -gain / (1 + total_days(scenario_.requirements[j].effort).to_double()), j);
      }
    }
    std::ranges::sort(by_gain_per_day);
    int failures = 0;
    for (const auto& [rank, j] : by_gain_per_day) {
      auto selected = has_room(j, t) ? moved(j, t) : std::nullopt;
      if (!selected) {
        continue;
      }
      if (auto known = refitted(scenario_, plan_, std::move(*selected));
          known && known->objective > assessment_.objective()) {
        plan_ = std::move(known->plan);
        assessment_ = check_plan(scenario_, variant_, plan_);
      } else if (++failures == most_failures) {
        return;
      }
    }
  }

  const Scenario& scenario_;
  const DependencyGraph& graph_;
  Variant variant_ = scenario_.default_variant();
  std::optional<Placement> kept_;
  Plan plan_;
  Assessment assessment_ = check_plan(scenario_, variant_, plan_);
};

}  // namespace

std::optional<KnownPlan> replanned(const Scenario& scenario, const DependencyGraph& graph,
                                   Plan plan, std::optional<Placement> kept) {
  if (!greedy_scope.covers(scenario.default_variant())) {
    return std::nullopt;
  }
  if (kept) {
    auto selected = graph.moved(std::move(plan.selected), kept->requirement, kept->release);
    if (!selected) {
      return std::nullopt;
    }
    plan.selected = std::move(*selected);
  }
  return GreedyReplanner(scenario, graph, std::move(plan), kept).run();
}

}  // namespace relplan
