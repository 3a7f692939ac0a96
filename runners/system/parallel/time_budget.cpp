#include "runners/system/parallel/time_budget.hpp"

#include <algorithm>

namespace relplan {

TimeBudget::TimeBudget(std::optional<Decimal> seconds, std::stop_token stop)
    : stop_(std::move(stop)) {
  if (seconds) {
    seconds_ = seconds->to_double();
  }
}

bool TimeBudget::spent() const {
  return stop_.stop_requested() || (seconds_ && stopwatch_.seconds() >= *seconds_);
}

std::optional<Decimal> TimeBudget::share(std::size_t turns) const {
  if (!seconds_) {
    return std::nullopt;
  }
  const double each =
      (*seconds_ - stopwatch_.seconds()) / static_cast<double>(std::max<std::size_t>(turns, 1));
  return Decimal::from_double(std::max(each, 0.001), 3);
}

}  // namespace relplan
