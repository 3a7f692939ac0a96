#include "runners/solve/warm_start/warm_start.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

#include "runners/solve/warm_start/fixed_thresholds.hpp"
#include "runners/solve/warm_start/nested_bound.hpp"
#include "runners/solve/warm_start/rolling_horizon.hpp"

namespace relplan {
namespace {

constexpr std::size_t choices_for_a_plan = 40;
constexpr std::size_t choices_for_a_bound = 150;

/// GLPK takes about two seconds over a relaxation of this size.
constexpr std::size_t most_rows_for_stages = 15'000;

std::size_t count_choices(const Scenario& scenario) {
  return scenario.requirements.size() * scenario.releases.size();
}

}  // namespace

HeadStart head_start(const Scenario& scenario, const SolveOptions& options, const Solver& solver) {
  const std::size_t choices = count_choices(scenario);
  if (choices < choices_for_a_plan) {
    return {};
  }
  const bool robust = options.model.variant.has(Extension::robust) && scenario.robust &&
                      scenario.robust->budget > 0;
  if (scenario.releases.size() == 1) {
    return {.plan = robust && !solver.is_built_in()
                        ? plan_with_fixed_thresholds(scenario, Steps(options, solver, 0.3))
                        : std::nullopt};
  }
  // The built-in solver plans in stages better, if it can solve the whole relaxation and there are
  // no reserves, which it cannot price. This is then only a fallback.
  const std::size_t rows = choices + scenario.dependencies.size() * scenario.releases.size();
  const bool in_earnest = !solver.is_built_in() || robust || rows > most_rows_for_stages;
  SolveOptions in_turn = options;
  in_turn.settings.gap =
      std::max(options.settings.gap, Decimal::from_double(in_earnest ? 0 : 0.003, 3));
  HeadStart start{.plan = plan_in_turn(scenario, Steps(in_turn, solver, 0.75), in_earnest ? 1 : 0)};
  if (start.plan && !solver.is_built_in() && choices >= choices_for_a_bound) {
    start.bound = nested_bound(scenario, Steps(options, solver, 0.15), 0.05);
  }
  return start;
}

BackgroundBound::BackgroundBound(const Scenario& scenario, SolveOptions options,
                                 const Solver& solver, double spent) {
  if (!solver.is_built_in() || scenario.releases.size() == 1 ||
      count_choices(scenario) < choices_for_a_bound) {
    return;
  }
  options.stop = stop_.get_token();
  const double limit = std::max(options.settings.time_limit.value_or(60).to_double(), 1e-3);
  // Most searches that end in a proof have ended by then.
  const double start = std::max(spent, std::min(limit / 10, 6.0));
  const std::chrono::duration<double> delay(start - spent);
  const double share = std::clamp(0.95 - start / limit, 0.0, 0.75);
  bound_ =
      std::async(std::launch::async, [&scenario, &solver, delay, share, own = std::move(options)] {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any().wait_for(lock, own.stop, delay, [] { return false; });
        return own.stop.stop_requested() ? std::nullopt
                                         : nested_bound(scenario, Steps(own, solver, share), 0.08);
      });
}

BackgroundBound::~BackgroundBound() { stop_.request_stop(); }

std::optional<Decimal> BackgroundBound::take() {
  stop_.request_stop();
  return bound_.valid() ? bound_.get() : std::nullopt;
}

}  // namespace relplan
