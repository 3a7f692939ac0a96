#include "runners/analysis/risk/price_of_safety.hpp"

#include <set>

namespace relplan::risk {
namespace {

Robust worst_cases_of(const Scenario& scenario) {
  if (scenario.robust) {
    return *scenario.robust;
  }
  Robust robust;
  robust.where = scenario.where;
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    robust.overrun.push_back(scenario.uncertainty->worst_overrun(j));
  }
  return robust;
}

std::set<std::int64_t> budgets_to_try(const Scenario& scenario, const SafetyOptions& options) {
  if (!options.budgets.empty()) {
    return {options.budgets.begin(), options.budgets.end()};
  }
  return {0, 1, 2, 3, 5, 8, scenario.robust ? scenario.robust->budget : 0};
}

/// Whether the plan already holds days for every worst case at once.
bool is_fully_protected(const Scenario& scenario, const Result& result) {
  Scenario cautious = scenario;
  cautious.robust->budget = static_cast<std::int64_t>(scenario.requirements.size());
  return result.plan && check_plan(cautious, result.variant, *result.plan).valid();
}

}  // namespace

std::vector<SafetyLevel> price_of_safety(const Scenario& scenario, const SafetyOptions& options,
                                         const Solver& solver) {
  require_uncertainty(scenario);
  Scenario guarded = scenario;
  guarded.robust = worst_cases_of(scenario);
  SolveOptions solving = options.solve;
  solving.model.variant.extensions.add(Extension::robust);
  solving.record_fingerprint = false;

  const std::set<std::int64_t> budgets = budgets_to_try(scenario, options);
  std::vector<SafetyLevel> levels;
  for (const std::int64_t budget : budgets) {
    if (options.on_progress) {
      options.on_progress(levels.size(), budgets.size());
    }
    if (options.time) {
      if (options.time->spent()) {
        break;
      }
      // One share is left for the simulations.
      solving.settings.time_limit = options.time->share(budgets.size() - levels.size() + 1);
    }
    guarded.robust->budget = budget;
    SafetyLevel level{budget, solve(guarded, solving, solver), std::nullopt};
    if (solving.stop.stop_requested()) {
      break;
    }
    if (const std::optional<Plan>& plan = level.result.plan) {
      level.fit = simulate(guarded, level.result.variant, *plan, options.simulation).fit;
      solving.start = plan;
      solving.known_bound = level.result.bound;  // A larger budget only takes plans away.
    }
    const Status status = level.result.status;
    const bool settled = status == Status::infeasible || is_fully_protected(guarded, level.result);
    levels.push_back(std::move(level));
    if (status == Status::error || (settled && options.budgets.empty())) {
      break;
    }
  }
  return levels;
}

}  // namespace relplan::risk
