#include "runners/analysis/review/greedy.hpp"

#include <algorithm>
#include <limits>

#include "runners/plan/check.hpp"
#include "runners/plan/dependency_graph.hpp"
#include "runners/plan/known_plan.hpp"
#include "runners/plan/tidy.hpp"

namespace relplan::review {
namespace {

struct RankedItem {
  std::vector<RequirementIndex> requirements;
  double value_per_day = 0;
};

std::vector<RankedItem> ranked_by_value_per_day(const Scenario& scenario, const Variant& variant) {
  std::vector<RankedItem> items;
  const auto offer = [&](const std::vector<RequirementIndex>& members, Decimal value,
                         Decimal days) {
    for (const RequirementIndex member : members) {
      value += worth_alone(scenario, variant, member, 0);
      days += total_days(scenario.requirements[member].effort);
    }
    if (value > 0) {
      items.push_back({members, days > 0 ? value.to_double() / days.to_double()
                                         : std::numeric_limits<double>::infinity()});
    }
  };
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    offer({j}, 0, 0);
  }
  if (variant.has(Extension::packages)) {
    for (const Package& package : scenario.packages) {
      offer(package.requirements, package.bonus, total_days(package.effort));
    }
  }
  std::stable_sort(items.begin(), items.end(), [](const RankedItem& left, const RankedItem& right) {
    return left.value_per_day > right.value_per_day;
  });
  return items;
}

}  // namespace

Selection greedy_selection(const Scenario& scenario, const Variant& variant,
                           const std::stop_token& stop) {
  const Scenario applied = as_applied(scenario, variant);
  const DependencyGraph graph(applied);
  std::vector<RequirementIndex> fixed_in;
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    if (scenario.requirements[j].fixed == Fixed::in) {
      fixed_in.push_back(j);
    }
  }
  KnownPlan best{Plan::empty(scenario), 0};
  const auto with = [&graph](Selection selected, const std::vector<RequirementIndex>& added) {
    const std::vector<bool> needed = graph.with_prerequisites(added);
    for (RequirementIndex j = 0; j < needed.size(); ++j) {
      if (needed[j]) {
        selected.set(j, 0);
      }
    }
    return selected;
  };
  best.plan.selected = with(best.plan.selected, fixed_in);
  best.objective = check_plan(scenario, variant, best.plan).objective();
  for (const RankedItem& item : ranked_by_value_per_day(scenario, variant)) {
    if (stop.stop_requested()) {
      break;
    }
    auto larger = refitted(applied, best.plan, with(best.plan.selected, item.requirements));
    if (larger && larger->objective > best.objective) {
      best = std::move(*larger);
    }
  }
  return best.plan.selected;
}

}  // namespace relplan::review
