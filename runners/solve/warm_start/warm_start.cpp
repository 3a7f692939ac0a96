#include "runners/solve/warm_start/warm_start.hpp"

#include <algorithm>

#include "runners/solve/warm_start/fixed_thresholds.hpp"
#include "runners/solve/warm_start/nested_bound.hpp"
#include "runners/solve/warm_start/rolling_horizon.hpp"

namespace relplan {

WarmStart warm_start(const Scenario& scenario, const SolveOptions& options,
                     const Subsolver& solver) {
  constexpr std::size_t fewest_choices = 40;
  constexpr std::size_t most_choices_for_a_cold_start = 1000;
  // GLPK takes about two seconds over a relaxation of this size.
  constexpr std::size_t most_rows_for_relax_and_fix = 15'000;

  const std::size_t choices = scenario.requirements.size() * scenario.releases.size();
  if (choices < fewest_choices) {
    return {};
  }
  const bool robust = options.model.variant.has(Extension::robust) && scenario.robust &&
                      scenario.robust->budget > 0;
  if (scenario.releases.size() == 1) {
    return {.plan = robust && !solver.built_in
                        ? plan_with_fixed_thresholds(scenario, Subsolves(options, solver, 0.3))
                        : std::nullopt};
  }
  // The built-in solver finds better plans by itself, once it has solved the full relaxation. If
  // that takes a while, the rolling horizon gives it a quick start.
  const std::size_t rows = choices + scenario.dependencies.size() * scenario.releases.size();
  const bool thorough = !solver.built_in || rows > most_rows_for_relax_and_fix;
  if (!thorough && choices <= most_choices_for_a_cold_start) {
    return {};
  }
  SolveOptions rolling = options;
  rolling.settings.gap =
      std::max(options.settings.gap, Decimal::from_double(thorough ? 0 : 0.003, 3));
  WarmStart start{.plan = plan_by_rolling_horizon(scenario, Subsolves(rolling, solver, 0.75),
                                                  thorough ? 1 : 0)};
  if (start.plan && !solver.built_in && nested_bound_pays(scenario)) {
    start.bound = nested_bound(scenario, Subsolves(options, solver, 0.15), 0.05);
  }
  return start;
}

}  // namespace relplan
