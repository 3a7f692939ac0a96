#pragma once

#include <cstddef>
#include <functional>

#include "runners/system/parallel/time_budget.hpp"

namespace relplan {

using CountProgress = std::function<void(std::size_t done, std::size_t total)>;

struct ParallelOptions {
  unsigned jobs = 1;
  TimeBudget budget{};
  CountProgress on_progress{};  ///< Called after each task, by one thread at a time.
};

/// Runs `task(0)` to `task(count - 1)` on up to `jobs` threads, the caller's among them.
/// Tasks start in order, and none starts once the budget is spent or a task has thrown.
/// Gives the number that ran, which are the first ones. Rethrows for the lowest index that threw.
/// For results that do not depend on timing, let each task write only a slot of its own
/// (`std::vector<bool>` has no such slots).
std::size_t parallel_for(std::size_t count, const ParallelOptions& options,
                         const std::function<void(std::size_t)>& task);

}  // namespace relplan
