#include <algorithm>

#include "runners/plan/check.hpp"
#include "runners/plan/dependency_graph.hpp"
#include "runners/plan/selection_change.hpp"
#include "runners/plan/tidy.hpp"

namespace relplan {
namespace {

/// The selected requirements that are fixed in or that earn something by themselves.
std::vector<bool> earners(const Scenario& scenario, const Variant& variant, const Plan& plan) {
  std::vector<bool> earns(plan.selected.size());
  for (RequirementIndex j = 0; j < earns.size(); ++j) {
    earns[j] = plan.selected[j] && (worth_alone(scenario, variant, j) > 0 ||
                                    scenario.requirements[j].fixed == Fixed::in);
  }
  return earns;
}

void keep_members(const Package& package, std::vector<bool>& kept) {
  for (const RequirementIndex j : package.requirements) {
    kept[j] = true;
  }
}

}  // namespace

Plan without_worthless(const Scenario& scenario, const Variant& variant, Plan plan) {
  std::vector<bool> kept = earners(scenario, variant, plan);
  if (kept == plan.selected) {
    return plan;
  }
  // A package with no bonus may still be needed for the days that it saves.
  std::vector<const Package*> savers;
  for (const PackageIndex p : check_plan(scenario, variant, plan).complete_packages) {
    const Package& package = scenario.packages[p];
    if (package.bonus > 0) {
      keep_members(package, kept);
    } else if (std::any_of(package.effort.begin(), package.effort.end(),
                           [](const Effort& part) { return part.days < 0; })) {
      savers.push_back(&package);
    }
  }
  std::erase_if(savers, [&](const Package* package) {
    return std::all_of(package->requirements.begin(), package->requirements.end(),
                       [&](RequirementIndex j) { return kept[j]; });
  });
  const DependencyGraph graph(scenario, variant);
  const auto keeping = [&](const std::vector<const Package*>& packages) {
    Plan smaller = plan;
    smaller.selected = kept;
    for (const Package* package : packages) {
      keep_members(*package, smaller.selected);
    }
    smaller.selected =
        graph.with_prerequisites(std::vector<bool>(kept.size()), members_of(smaller.selected));
    return smaller;
  };
  if (Plan bare = keeping({}); savers.empty() || check_plan(scenario, variant, bare).valid()) {
    return bare;
  }
  for (std::size_t i = savers.size(); i-- > 0;) {
    std::vector<const Package*> others = savers;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    if (check_plan(scenario, variant, keeping(others)).valid()) {
      savers = std::move(others);
    }
  }
  return keeping(savers);
}

Decimal worth_alone(const Scenario& scenario, const Variant& variant,
                    RequirementIndex requirement) {
  const Decimal revenue = scenario.requirements[requirement].revenue;
  if (!variant.has(Extension::baseline) || !scenario.baseline) {
    return revenue;
  }
  return revenue +
         scenario.baseline->change_cost * (scenario.baseline->selected[requirement] ? 1 : -1);
}

}  // namespace relplan
