#include "runners/solve/warm_start/background_bound.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

#include "runners/solve/warm_start/nested_bound.hpp"

namespace relplan {

BackgroundBound::BackgroundBound(const Scenario& scenario, SolveOptions options,
                                 const Subsolver& solver, double spent) {
  if (!solver.built_in || !nested_bound_pays(scenario)) {
    return;
  }
  // Most searches that end in a proof have ended by then.
  const double start = std::max(spent, planned_seconds(options) / 10);
  const std::chrono::duration<double> delay(start - spent);
  const double limit = std::max(options.settings.time_limit.value_or(0).to_double(), 1e-3);
  const double share = std::clamp(0.95 - start / limit, 0.0, 0.75);
  std::packaged_task task([&scenario, solver, delay, share,
                           own = std::move(options)](const std::stop_token& stop) mutable {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, stop, delay, [] { return false; });
    own.stop = stop;
    return stop.stop_requested() ? std::nullopt
                                 : nested_bound(scenario, Subsolves(own, solver, share), 0.08);
  });
  bound_ = task.get_future();
  thread_ = std::jthread(std::move(task));
}

std::optional<Decimal> BackgroundBound::take() {
  thread_.request_stop();
  return bound_.valid() ? bound_.get() : std::nullopt;
}

}  // namespace relplan
