#include "runners/solvers/builtin/tree/incumbent.hpp"

#include <algorithm>
#include <cmath>

namespace relplan::glpk {

Incumbent::Incumbent(const Milp& model, bool integral_costs, SearchLimits limits)
    : model_(&model), integral_costs_(integral_costs), limits_(limits) {
  constexpr double resolved_by_glpk = 5e7;
  constexpr double resolved_by_safe_bounds = 1e13;
  double reach = std::abs(model.offset);
  for (const Column& column : model.columns) {
    largest_cost_ = std::max(largest_cost_, std::abs(column.cost));
    if (column.cost != 0) {
      reach += std::abs(column.cost) * std::max(std::abs(column.lower), std::abs(column.upper));
    }
  }
  needs_safe_bounds_ =
      integral_costs && reach > resolved_by_glpk && reach <= resolved_by_safe_bounds;
}

double Incumbent::distrust_margin() const {
  const double value = value_;
  return needs_safe_bounds_ && std::isfinite(value) ? 1e-7 * (std::abs(value) + largest_cost_) : 0;
}

bool Incumbent::offer(const Point& point) {
  if (objective(*model_, point) >= value_ || !feasible(*model_, point)) {
    return false;
  }
  accept(point);
  return true;
}

void Incumbent::accept(const Point& point) {
  const double value = objective(*model_, point);
  const std::scoped_lock lock(mutex_);
  if (value < value_) {
    point_ = point;
    value_ = value;
    statistics_.last_improved = std::chrono::steady_clock::now();
  }
}

void Incumbent::raise_bound(double bound) {
  const std::scoped_lock lock(mutex_);
  if (const double most = std::min<double>(value_, pruned_from_); bound >= cutoff_below(most)) {
    bound = most;
  } else if (integral_costs_ && std::isfinite(bound)) {
    bound = std::ceil(bound - margin(bound));
  }
  bound_ = std::max(bound_.load(), bound);
}

double Incumbent::margin(double objective) const {
  const double size = std::abs(objective) + largest_cost_;
  return integral_costs_ ? std::min(0.5, 0.01 + 1e-7 * size) : 2e-9 * size;
}

double Incumbent::cutoff_below(double value) const {
  if (!std::isfinite(value)) {
    return infinity;
  }
  return integral_costs_ ? value - 1 + margin(value) : value - margin(value);
}

double Incumbent::pruning_cutoff() {
  if (limits_.gap == 0) {
    return cutoff();
  }
  const std::scoped_lock lock(mutex_);
  if (const double value = value_; std::isfinite(value)) {
    const double good_enough =
        value - (1 - 1e-9) * limits_.gap * std::abs(value + limits_.gap_offset);
    pruned_from_ = std::min(pruned_from_, integral_costs_ ? std::ceil(good_enough) : good_enough);
  }
  return cutoff_below(pruned_from_);
}

double Incumbent::bound() const { return proved() ? value_ : bound_; }

std::optional<Point> Incumbent::point() const {
  const std::scoped_lock lock(mutex_);
  return point_;
}

void Incumbent::count_nodes(std::int64_t nodes) {
  const std::scoped_lock lock(mutex_);
  statistics_.root_bound = statistics_.root_bound.value_or(bound());
  statistics_.nodes += nodes;
}

SearchStatistics Incumbent::statistics() const {
  const std::scoped_lock lock(mutex_);
  return statistics_;
}

bool Incumbent::within_gap() const {
  const double value = value_;
  return std::isfinite(value) &&
         value - bound_ <= limits_.gap * std::abs(value + limits_.gap_offset);
}

// NOLINTNEXTLINE(misc-no-recursion): searches nest only one level deep.
bool Incumbent::finished() const {
  return proved() || within_gap() || out_of_work() || abandoned_ ||
         (limits_.stop != nullptr && *limits_.stop) ||
         (limits_.within != nullptr && limits_.within->finished());
}

}  // namespace relplan::glpk
