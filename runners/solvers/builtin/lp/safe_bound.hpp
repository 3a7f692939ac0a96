#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// The safe bound of Neumaier and Shcherbina (2004): the Lagrangian bound of any positive dual
/// values, less the most that rounding can have added (underflow aside). It does not depend on how
/// well a relaxation was solved.
class SafeBound {
 public:
  SafeBound(const std::vector<Column>& columns, double offset);

  /// The most that the objective's terms, or a row's terms and limit, come to in absolute value.
  double cost_magnitude() const { return cost_magnitude_; }
  double magnitude(const Row& row) const;

  /// Starts again, without rows.
  void clear();
  /// `row_magnitude` is its `magnitude`, which a caller can keep from one bound to the next.
  void add_row(const Row& row, double dual, double row_magnitude);
  /// Call once after the rows, with the constructor's columns; finite ranges may be narrower. Minus
  /// infinity unless the reduced cost of each unbounded column is sure to favour a finite bound. At
  /// least `least_share` of all terms' magnitude is subtracted.
  double evaluate(const std::vector<Column>& columns, double least_share = 0);

  /// Each step of a column away from its cheaper bound adds at least this much to the bound.
  /// Positive if the lower bound is the cheaper.
  const std::vector<double>& reduced_costs() const { return reduced_costs_; }

 private:
  std::vector<double> costs_;
  std::vector<double> extents_;  ///< By column: its largest finite bound in absolute value.
  std::vector<std::size_t> unbounded_;
  double offset_;
  double cost_magnitude_;
  std::vector<double> reduced_costs_;
  double constant_ = 0;
  double total_magnitude_ = 0;
  std::size_t row_count_ = 0;
};

/// A safe bound on a relaxation. The reduced costs of integer columns are those of `SafeBound`.
struct DualBound {
  double value = -infinity;
  std::vector<double> duals;
  std::vector<double> reduced_costs;
};

/// The first duals are those of the model's rows, and the last those of `cuts`.
DualBound dual_bound(const Milp& model, std::vector<double> duals, std::span<const Row> cuts = {});

/// Reduced-cost fixing: narrows `part` of the model to what a plan below `cutoff` can be. Integer
/// columns stay near their cheaper bounds, and an implication with a high dual value holds both
/// ways.
void fix_by_reduced_costs(const Milp& model, const DualBound& bound, double cutoff,
                          Restriction& part);

}  // namespace relplan::glpk
