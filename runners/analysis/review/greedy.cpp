#include "runners/analysis/review/greedy.hpp"

#include <algorithm>
#include <limits>

#include "runners/analysis/review/workload.hpp"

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
      value += scenario.requirements[member].revenue;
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

class GreedyPlanner {
 public:
  GreedyPlanner(const Scenario& scenario, const Variant& variant)
      : scenario_(scenario),
        workload_(scenario, variant),
        needs_(scenario.requirements.size()),
        excludes_(scenario.requirements.size()) {
    if (!variant.has(Extension::dependencies)) {
      return;
    }
    for (const Dependency& dependency : scenario.dependencies) {
      auto& links = dependency.kind == Dependency::Kind::excludes ? excludes_ : needs_;
      links[dependency.from].push_back(dependency.to);
      if (dependency.kind != Dependency::Kind::needs) {
        links[dependency.to].push_back(dependency.from);
      }
    }
  }

  const std::vector<bool>& selected() const { return workload_.selected(); }

  /// Selects these and all that they need, and gives those that were not in before.
  std::vector<RequirementIndex> take(std::vector<RequirementIndex> pending) {
    std::vector<RequirementIndex> taken;
    while (!pending.empty()) {
      const RequirementIndex next = pending.back();
      pending.pop_back();
      if (!selected()[next]) {
        workload_.flip(next);
        taken.push_back(next);
        pending.insert(pending.end(), needs_[next].begin(), needs_[next].end());
      }
    }
    return taken;
  }

  void take_if_worthwhile(const RankedItem& item) {
    const Decimal before = workload_.worth();
    const std::vector<RequirementIndex> taken = take(item.requirements);
    const auto barred = [this](RequirementIndex j) { return is_barred(j); };
    if (workload_.worth() <= before || std::any_of(taken.begin(), taken.end(), barred) ||
        !workload_.fits()) {
      for (const RequirementIndex requirement : taken) {
        workload_.flip(requirement);
      }
    }
  }

 private:
  bool is_barred(RequirementIndex requirement) const {
    const auto& rivals = excludes_[requirement];
    return scenario_.requirements[requirement].fixed == Fixed::out ||
           std::any_of(rivals.begin(), rivals.end(), [this](auto j) { return selected()[j]; });
  }

  const Scenario& scenario_;
  Workload workload_;
  std::vector<std::vector<RequirementIndex>> needs_;
  std::vector<std::vector<RequirementIndex>> excludes_;
};

}  // namespace

std::vector<bool> greedy_selection(const Scenario& scenario, const Variant& variant,
                                   const std::stop_token& stop) {
  GreedyPlanner planner(scenario, variant);
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    if (scenario.requirements[j].fixed == Fixed::in) {
      planner.take({j});
    }
  }
  for (const RankedItem& item : ranked_by_value_per_day(scenario, variant)) {
    if (stop.stop_requested()) {
      break;
    }
    planner.take_if_worthwhile(item);
  }
  return planner.selected();
}

}  // namespace relplan::review
