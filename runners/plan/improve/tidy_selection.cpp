#include <algorithm>
#include <functional>
#include <utility>

#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/plan/improve/known_plan.hpp"
#include "runners/plan/improve/tidy.hpp"

namespace relplan {
namespace {

/// The selected requirements that must ship or that earn something by themselves.
std::vector<RequirementIndex> earners(const Scenario& scenario, const Variant& variant,
                                      const Plan& plan) {
  std::vector<bool> must_ship(plan.selected.size());
  for (const Promise& promise : scenario.promises) {
    must_ship[promise.requirement] = must_ship[promise.requirement] || promise.latest() != never;
  }
  std::vector<RequirementIndex> members = plan.selected.members();
  std::erase_if(members, [&](RequirementIndex j) {
    return !must_ship[j] && scenario.requirements[j].fixed != Fixed::in &&
           objective_alone(scenario, variant, j, plan.selected.release_of(j)) <= 0;
  });
  return members;
}

bool saves_days(const Package& package) {
  return std::ranges::any_of(package.effort, [](const Effort& part) { return part.days < 0; });
}

/// `plan` with only `members`, the members of `packages`, and all that those need.
Plan keeping_only(Plan plan, const DependencyGraph& graph, std::vector<RequirementIndex> members,
                  const std::vector<const Package*>& packages) {
  for (const Package* package : packages) {
    members.insert(members.end(), package->requirements.begin(), package->requirements.end());
  }
  const std::vector<bool> needed = graph.with_prerequisites(std::move(members));
  for (RequirementIndex j = 0; j < needed.size(); ++j) {
    if (!needed[j]) {
      plan.selected.set(j, never);
    }
  }
  return plan;
}

/// For a plan in which a rule or a `requires_any` needs some of what earns nothing.
Plan dropping_one_by_one(Plan plan, const DependencyGraph& graph, const std::vector<bool>& needed,
                         const std::function<bool(const Plan&)>& is_as_good) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const RequirementIndex j : plan.selected.members()) {
      auto fewer =
          needed[j] || !plan.selected[j] ? std::nullopt : graph.moved(plan.selected, j, never);
      if (fewer && is_as_good({*fewer, plan.releases})) {
        plan.selected = std::move(*fewer);
        changed = true;
      }
    }
  }
  return plan;
}

/// False proves that the release lacks the days for the requirement, which spares most checks.
bool might_take(const Scenario& scenario, const ReleaseAccount& release,
                const Requirement& requirement) {
  const auto fits = [&](const Effort& part) {
    return part.days <= release.teams[part.team].spare();
  };
  if (scenario.formulation == Formulation::teams) {
    return std::ranges::all_of(requirement.effort, fits);
  }
  return total_days(requirement.effort) <=
         release.total.spare() + release.total.sent - release.total.received;
}

}  // namespace

Plan without_worthless(const Scenario& scenario, const Variant& variant, Plan plan) {
  std::vector<RequirementIndex> kept = earners(scenario, variant, plan);
  if (kept.size() == plan.size() || !tidying_scope.covers(variant)) {
    return plan;
  }
  const DependencyGraph graph(scenario, variant);
  const Assessment before = check_plan(scenario, variant, plan);
  const auto is_as_good = [&](const Plan& smaller) {
    const Assessment after = check_plan(scenario, variant, smaller);
    return after.valid() && after.objective() >= before.objective();
  };
  // A package with no bonus may still be needed for the days that it saves.
  std::vector<const Package*> savers;
  for (const PackageIndex p : before.complete_packages) {
    const Package& package = scenario.packages[p];
    if (package.bonus > 0) {
      kept.insert(kept.end(), package.requirements.begin(), package.requirements.end());
    } else if (saves_days(package)) {
      savers.push_back(&package);
    }
  }
  if (Plan bare = keeping_only(plan, graph, kept, {}); is_as_good(bare)) {
    return bare;
  }
  for (std::size_t i = savers.size(); i-- > 0;) {
    std::vector<const Package*> others = savers;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    if (is_as_good(keeping_only(plan, graph, kept, others))) {
      savers = std::move(others);
    }
  }
  if (Plan lean = keeping_only(plan, graph, kept, savers); is_as_good(lean)) {
    return lean;
  }
  return dropping_one_by_one(std::move(plan), graph, graph.with_prerequisites(kept), is_as_good);
}

Plan as_early_as_possible(const Scenario& scenario, const Variant& variant, Plan plan) {
  if (scenario.releases.size() == 1 || !tidying_scope.covers(variant)) {
    return plan;
  }
  const Scenario applied = as_applied(scenario, variant);
  const DependencyGraph graph(applied);
  const bool any_saver = std::ranges::any_of(applied.packages, saves_days);
  Assessment assessment = check_plan(scenario, variant, plan);
  for (bool changed = true; std::exchange(changed, false);) {
    for (const RequirementIndex j : plan.selected.members(1)) {
      for (ReleaseIndex t = 0; t < plan.selected.release_of(j); ++t) {
        auto earlier =
            any_saver || might_take(applied, assessment.releases[t], scenario.requirements[j])
                ? graph.moved(plan.selected, j, t)
                : std::nullopt;
        if (auto known = earlier ? refitted(applied, plan, std::move(*earlier)) : std::nullopt;
            known && known->objective >= assessment.objective()) {
          plan = std::move(known->plan);
          assessment = check_plan(scenario, variant, plan);
          changed = true;
        }
      }
    }
  }
  return plan;
}

Decimal objective_alone(const Scenario& scenario, const Variant& variant,
                        RequirementIndex requirement, ReleaseIndex release) {
  const Decimal revenue =
      scenario.releases[release].weight * scenario.requirements[requirement].revenue_in(release);
  if (!variant.has(Extension::baseline) || !scenario.baseline) {
    return revenue;
  }
  const ReleaseIndex planned = scenario.baseline->selected.release_of(requirement);
  return revenue + scenario.baseline->change_cost *
                       ((planned == release ? 1 : 0) - (planned == never ? 1 : 0));
}

}  // namespace relplan
