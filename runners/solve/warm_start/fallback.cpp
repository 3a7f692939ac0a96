#include "runners/solve/warm_start/fallback.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

#include "runners/plan/improve/greedy.hpp"
#include "runners/solve/warm_start/nested_bound.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan {
namespace {

/// How far the greedy plan may run past the time limit.
constexpr double greedy_grace_seconds = 2;

}  // namespace

Fallback::Fallback(const Scenario& scenario, SolveOptions options, const Subsolver& solver) {
  std::packaged_task task([&scenario, solver, abandoned = abandoned_.get_token(),
                           own = std::move(options)](const std::stop_token& taken) mutable {
    const Stopwatch stopwatch;
    // Most searches that end in a proof have ended by then.
    const std::chrono::duration<double> delay(planned_seconds(own) / 10);
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, taken, delay, [] { return false; });

    const double limit = own.settings.time_limit.value_or(0).to_double();
    double deadline = 0;
    const auto stop = [&] {
      deadline = deadline == 0 && taken.stop_requested()
                     ? stopwatch.seconds() + greedy_grace_seconds
                     : deadline;
      return abandoned.stop_requested() || own.stop.stop_requested() ||
             (deadline > 0 && stopwatch.seconds() > deadline);
    };
    WarmStart outcome;
    if (!stop()) {
      outcome.plan = greedy_plan(scenario, own.model.variant, stop);
    }
    if (solver.built_in && nested_bound_pays(scenario) && !taken.stop_requested()) {
      own.stop = taken;
      const double share =
          std::clamp(0.95 - stopwatch.seconds() / std::max(limit, 1e-3), 0.0, 0.75);
      outcome.bound = nested_bound(scenario, Subsolves(own, solver, share), 0.08);
    }
    return outcome;
  });
  outcome_ = task.get_future();
  thread_ = std::jthread(std::move(task));
}

Fallback::~Fallback() { abandoned_.request_stop(); }

WarmStart Fallback::take() {
  thread_.request_stop();
  return outcome_.get();
}

}  // namespace relplan
