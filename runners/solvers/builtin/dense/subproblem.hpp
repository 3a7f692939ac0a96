#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// A node of the dense tree as the model states it: the bounds and cuts that hold there. All that
/// is concluded about a node is concluded here, from these figures and not from a tableau's.
/// Objectives are without the model's offset.
class Subproblem {
 public:
  /// To go back to.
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

  /// No point is this dear.
  double ceiling() const { return ceiling_; }

  /// More than rounding usually takes off a safe bound.
  double noise() const { return 1e-12 * cost_magnitude_ + 1e-7; }

  /// A lower bound that is true for any positive prices (Neumaier and Shcherbina, 2004), less all
  /// that rounding can have added.
  double safe_bound(const std::vector<Price>& prices);

  /// Reduced-cost fixing, here and in the tableau, for points that cost less than the last safe
  /// bound plus `room`. Gives how many of its nonbasic columns are still free.
  std::size_t fix_by_reduced_costs(double room, Tableau& tableau);

  /// See Tableau::take_work.
  std::uint64_t take_work();

 private:
  struct Change {
    std::size_t column = 0;
    double lower = 0;
    double upper = 0;
  };

  double magnitude(const Row& row) const;

  const Milp* model_;
  std::vector<Column> columns_;
  std::vector<Change> trail_;
  std::vector<Row> cuts_;
  std::vector<double>
      magnitudes_;  ///< By row: the most that its terms and limit come to, unsigned.
  std::vector<double> costs_;
  std::vector<double> reduced_costs_;
  double cost_magnitude_ = 0;
  double ceiling_ = 1;
  std::uint64_t work_ = 0;
};

}  // namespace relplan::glpk
