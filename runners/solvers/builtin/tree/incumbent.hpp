#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

class Incumbent;

/// When a search may end short of a proof. Objectives are in the units of the searched model.
struct SearchLimits {
  double gap = 0;  ///< Relative to the best objective plus `gap_offset`.
  double gap_offset = 0;
  double work = infinity;  ///< Once there is a plan, the search ends after this much.
  const std::atomic<bool>* stop = nullptr;
  const Incumbent* within = nullptr;  ///< The outer search, whose end also ends this one.
};

/// For reports only: nothing in the search depends on it.
struct SearchStatistics {
  std::int64_t nodes = 0;
  std::optional<double> root_bound{};  ///< When the first tree began.
  std::optional<std::chrono::steady_clock::time_point> last_improved{};
};

/// The best plan and the best bound so far, shared by everything that searches.
class Incumbent {
 public:
  /// With `integral_costs`, a better plan is better by at least 1. The model must outlive this.
  Incumbent(const Milp& model, bool integral_costs, SearchLimits limits);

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
  /// The cutoff for a search that proves: lower by the gap that is allowed. From then on, no bound
  /// can rise above it.
  double pruning_cutoff();

  double value() const { return value_; }
  double bound() const;
  std::optional<Point> point() const;
  void count_nodes(std::int64_t nodes);
  SearchStatistics statistics() const;

  /// The bound has met the best plan, or shown that there is none.
  bool proved() const { return bound_ >= cutoff(); }
  bool within_gap() const;

  /// Whether the objective has more steps than GLPK's tolerances can tell apart, but few enough for
  /// a safe bound to. The tree then prunes nodes near the cutoff only by such a bound.
  bool needs_safe_bounds() const { return needs_safe_bounds_; }
  /// GLPK may prune by itself only this far beyond `cutoff`.
  double distrust_margin() const;
  /// Records that a node within that margin was left to GLPK.
  void mark_inexact() { inexact_ = true; }
  /// Whether a proof holds to the last step of the objective, however large that is.
  bool is_exact() const { return needs_safe_bounds_ && !inexact_; }

  void spend(double work) { work_ += work; }
  double work() const { return work_; }
  double most_work() const { return limits_.work; }
  bool out_of_work() const {
    return work_ >= limits_.work && (value_ < infinity || limits_.within != nullptr);
  }

  /// Makes every search end, with nothing more proved.
  void abandon() { abandoned_ = true; }

  /// Proved, within the gap, out of work, or told to stop.
  bool finished() const;

 private:
  double margin(double objective) const;

  const Milp* model_;
  bool integral_costs_;
  SearchLimits limits_;
  double largest_cost_ = 0;
  bool needs_safe_bounds_ = false;
  mutable std::mutex mutex_;
  std::optional<Point> point_;
  std::atomic<bool> abandoned_ = false;
  std::atomic<bool> inexact_ = false;
  std::atomic<double> work_ = 0;
  std::atomic<double> value_ = infinity;
  std::atomic<double> bound_ = -infinity;
  double pruned_from_ = infinity;  ///< Plans of this cost or more may have been pruned.
  SearchStatistics statistics_;
};

}  // namespace relplan::glpk
