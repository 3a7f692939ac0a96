#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"

namespace relplan::glpk {

/// A node of the dense tree as the model states it: the bounds and cuts that hold there. Pruning
/// and fixing rest on these figures alone, never on a tableau's. Objectives are without the model's
/// offset.
class Subproblem {
 public:
  /// A state to backtrack to.
  struct Mark {
    std::size_t changes = 0;
    std::size_t cuts = 0;
  };

  /// The model must have finite bounds, and outlive this.
  explicit Subproblem(const Milp& model);

  const std::vector<Column>& columns() const { return columns_; }
  /// The model's rows, then the cuts.
  const Row& row(std::size_t index) const;
  /// Gives its index.
  std::size_t add_cut(Row cut);
  void set_bounds(std::size_t column, double lower, double upper);

  Mark mark() const { return {trail_.size(), cuts_.size()}; }
  void go_back(Mark mark);

  /// A cost above that of any point within the bounds.
  double ceiling() const { return ceiling_; }

  /// Usually more than the rounding error that a safe bound allows for.
  double noise() const { return 1e-12 * bound_.cost_magnitude() + 1e-7; }

  /// See `SafeBound`.
  double safe_bound(const std::vector<RowDual>& duals);

  /// Reduced-cost fixing, here and in the tableau, for points that cost less than the last safe
  /// bound plus `gap`. Gives how many of its nonbasic columns are still free.
  std::size_t fix_by_reduced_costs(double gap, Tableau& tableau);

  /// See Tableau::take_work.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  const Milp* model_;
  std::vector<Column> columns_;
  std::vector<std::pair<std::size_t, Column>> trail_;  ///< Columns as they were before a change.
  std::vector<Row> cuts_;
  SafeBound bound_;
  std::vector<double> magnitudes_;  ///< By row; see `SafeBound`.
  double ceiling_ = 1;
  std::uint64_t work_ = 0;
};

}  // namespace relplan::glpk
