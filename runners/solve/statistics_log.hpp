#pragma once

#include <optional>

#include "runners/plan/result/result.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

/// Adds up the statistics of the solves of one result: nodes over all of them, the size and the
/// root bound of the first, and the time to the best plan from the start of the search.
class StatisticsLog {
 public:
  /// The search was `seconds` old when this solve began, and had a plan of objective `best`.
  void add(const LinearModel& model, const SolverAnswer& answer, double seconds,
           std::optional<Decimal> best);
  SolveStatistics of(const Result& result) const;

 private:
  SolveStatistics total_;
};

}  // namespace relplan
