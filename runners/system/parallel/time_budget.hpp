#pragma once

#include <cstddef>
#include <optional>
#include <stop_token>

#include "generator/number/decimal.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan {

/// One time limit for many pieces of work. It runs from its construction. Cheap to copy.
class TimeBudget {
 public:
  TimeBudget() = default;
  /// Nothing is no limit.
  explicit TimeBudget(std::optional<Decimal> seconds, std::stop_token stop = {});

  const std::stop_token& stop() const { return stop_; }

  /// Whether the time is up, or a stop was requested.
  bool spent() const;
  /// Seconds for one of `turns` pieces of work that run one after another in what is left, in the
  /// form of `SolverSettings::time_limit`: at least a millisecond, or nothing for no limit.
  std::optional<Decimal> share(std::size_t turns = 1) const;

 private:
  std::optional<double> seconds_;
  std::stop_token stop_;
  Stopwatch stopwatch_;
};

}  // namespace relplan
