#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "runners/solvers/glpk/milp.hpp"

namespace relplan::glpk {

/// When a search may end short of a proof. Objectives are in the units of the searched model.
struct Goal {
  double gap = 0;  ///< Relative to the best objective plus `gap_offset`.
  double gap_offset = 0;
  const std::atomic<bool>* stop = nullptr;
};

/// The best plan and the best bound so far, shared by everything that searches.
class Incumbent {
 public:
  /// With `whole_costs`, a better plan is better by at least 1. The model must outlive this.
  Incumbent(const Milp& model, bool whole_costs, Goal goal);

  /// Keeps the point if it is feasible and better.
  bool offer(const Point& point);

  /// Keeps a better point that GLPK accepted, even if that was only within its tolerances: it has
  /// pruned by that point, so the proof is about it. The caller's exact check has the last word.
  void accept(const Point& point);

  /// Records that no plan better than the best one has an objective below this, up to LP accuracy.
  void raise_bound(double bound);

  /// A part of the search whose relaxation is at least this holds no better plan. Leaves a margin
  /// for the relaxation's rounding errors. Infinite while there is no plan.
  double cutoff() const { return cutoff_below(value_); }
  double cutoff_below(double value) const;

  double value() const { return value_; }
  double bound() const;
  std::optional<Point> point() const;

  /// The bound has met the best plan, or shown that there is none.
  bool proved() const { return bound_ >= cutoff(); }
  bool within_gap() const;

  /// Makes every search end, with nothing more proved.
  void abandon() { abandoned_ = true; }

  /// Proved, within the gap, or told to stop.
  bool finished() const;

 private:
  double margin(double objective) const;

  const Milp* model_;
  bool whole_costs_;
  Goal goal_;
  double largest_cost_ = 0;
  mutable std::mutex mutex_;
  std::optional<Point> point_;
  std::atomic<bool> abandoned_ = false;
  std::atomic<double> value_ = infinity;
  std::atomic<double> bound_ = -infinity;
};

}  // namespace relplan::glpk
