#include "runners/solve/head_start.hpp"

#include "runners/solve/fixed_thresholds.hpp"
#include "runners/solve/in_turn.hpp"
#include "runners/solve/nested_bound.hpp"

namespace relplan {

HeadStart head_start(const Scenario& scenario, const SolveOptions& options, const Solver& solver) {
  constexpr std::size_t choices_for_a_plan = 40;
  constexpr std::size_t choices_for_a_bound = 150;
  const std::size_t choices = scenario.requirements.size() * scenario.releases.size();
  if (choices < choices_for_a_plan) {
    return {};
  }
  if (scenario.releases.size() == 1) {
    const bool robust = options.model.variant.has(Extension::robust) && scenario.robust &&
                        scenario.robust->budget > 0;
    return {.plan = robust ? plan_with_fixed_thresholds(scenario, Steps(options, solver, 0.3))
                           : std::nullopt};
  }
  HeadStart start{.plan = plan_in_turn(scenario, Steps(options, solver, 0.75))};
  if (start.plan && choices >= choices_for_a_bound) {
    start.bound = nested_bound(scenario, Steps(options, solver, 0.15));
  }
  return start;
}

}  // namespace relplan
