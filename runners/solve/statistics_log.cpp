#include "runners/solve/statistics_log.hpp"

#include <algorithm>
#include <cmath>

namespace relplan {

void StatisticsLog::add(const LinearModel& model, const SolverAnswer& answer, double seconds,
                        std::optional<Decimal> best) {
  const SolveStatistics& own = answer.statistics;
  if (!total_.rows) {
    std::int64_t nonzeros = 0;
    for (const Row& row : model.rows) {
      nonzeros += std::ssize(row.terms);
    }
    // A plan from before the first solve was found by now, at the latest.
    total_ = {std::ssize(model.rows),
              std::ssize(model.columns),
              nonzeros,
              0,
              own.root_bound,
              best ? std::optional(seconds) : std::nullopt};
  }
  total_.nodes =
      total_.nodes && own.nodes ? std::optional(*total_.nodes + *own.nodes) : std::nullopt;
  const double known = best.value_or(0).to_double();
  if (answer.values && (!best || answer.objective > known + 1e-12 * (1 + std::abs(known)))) {
    total_.seconds_to_best =
        own.seconds_to_best ? std::optional(seconds + *own.seconds_to_best) : std::nullopt;
  }
}

SolveStatistics StatisticsLog::of(const Result& result) const {
  SolveStatistics statistics = total_;
  if (!result.plan) {
    statistics.seconds_to_best.reset();
  } else if (statistics.root_bound) {
    // A solver that cuts its root off, or prints few digits, may give less than its own plan.
    statistics.root_bound = std::max(*statistics.root_bound, result.objective().to_double());
  }
  return statistics;
}

}  // namespace relplan
