#include <algorithm>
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

/// Drops requirements from a valid plan for as long as it stays valid and its objective does not
/// fall.
class Pruner {
 public:
  Pruner(const Scenario& scenario, const Variant& variant, Plan plan,
         std::vector<RequirementIndex> earners)
      : scenario_(scenario),
        variant_(variant),
        graph_(scenario, variant),
        plan_(std::move(plan)),
        earners_(std::move(earners)) {}

  Plan run() && {
    const Assessment assessment = check_plan(scenario_, variant_, plan_);
    objective_ = assessment.objective();
    // A package with no bonus may still be needed for the days that it saves.
    std::vector<const Package*> savers;
    for (const PackageIndex p : assessment.complete_packages) {
      const Package& package = scenario_.packages[p];
      if (package.bonus > 0) {
        earners_.insert(earners_.end(), package.requirements.begin(), package.requirements.end());
      } else if (saves_days(package)) {
        savers.push_back(&package);
      }
    }
    if (Plan bare = keeping({}); is_as_good(bare)) {
      return bare;
    }
    for (std::size_t i = savers.size(); i-- > 0;) {
      std::vector<const Package*> others = savers;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      if (is_as_good(keeping(others))) {
        savers = std::move(others);
      }
    }
    if (Plan lean = keeping(savers); is_as_good(lean)) {
      return lean;
    }
    drop_one_by_one();
    return std::move(plan_);
  }

 private:
  bool is_as_good(const Plan& plan) const {
    const Assessment assessment = check_plan(scenario_, variant_, plan);
    return assessment.valid() && assessment.objective() >= objective_;
  }

  Plan keeping(const std::vector<const Package*>& packages) const {
    std::vector<RequirementIndex> members = earners_;
    for (const Package* package : packages) {
      members.insert(members.end(), package->requirements.begin(), package->requirements.end());
    }
    const std::vector<bool> needed = graph_.with_prerequisites(std::move(members));
    Plan smaller = plan_;
    for (RequirementIndex j = 0; j < needed.size(); ++j) {
      if (!needed[j]) {
        smaller.selected.set(j, never);
      }
    }
    return smaller;
  }

  /// For a plan in which a rule or a `requires_any` needs some of what earns nothing.
  void drop_one_by_one() {
    const std::vector<bool> needed = graph_.with_prerequisites(earners_);
    for (bool changed = true; std::exchange(changed, false);) {
      for (const RequirementIndex j : plan_.selected.members()) {
        auto fewer =
            needed[j] || !plan_.selected[j] ? std::nullopt : graph_.moved(plan_.selected, j, never);
        if (fewer && is_as_good({*fewer, plan_.releases})) {
          plan_.selected = std::move(*fewer);
          changed = true;
        }
      }
    }
  }

  const Scenario& scenario_;
  const Variant& variant_;
  DependencyGraph graph_;
  Plan plan_;
  std::vector<RequirementIndex> earners_;
  Decimal objective_;
};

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
  return kept.size() == plan.size() || !tidying_scope.covers(variant)
             ? std::move(plan)
             : Pruner(scenario, variant, std::move(plan), std::move(kept)).run();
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
