#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "runners/solvers/builtin/decomposition/diagram.hpp"

namespace relplan::glpk {

/// The restricted master problem: the cheapest mix of known patterns, one mix for each block, that
/// keeps the linking rows. It is a primal simplex method on a dense inverse, so that each node of a
/// tree can have a copy. It only suggests dual values and branches: no bound rests on its accuracy.
class Master {
 public:
  /// `patterns` holds one for each block. A linking row may be passed at `violation_cost`.
  Master(const Decomposition& whole, const std::vector<Pattern>& patterns, double violation_cost);

  /// Keeps the pattern if it would lower the objective. True if so.
  bool add_if_improving(std::size_t block, const Pattern& pattern);
  void solve();

  /// Forgets the patterns with a `banned` option or a reduced cost above `gap`. The basis must stay
  /// feasible, so its banned patterns stay in it, and cost `gap` several times over.
  void restrict_to(const std::vector<bool>& banned, double gap);
  /// Raises that penalty for those that the solution still uses. False if there are none.
  bool raise_penalties();

  double objective() const;
  /// Of a linking row; not negative but for rounding.
  double dual(std::size_t link) const { return -prices_[link]; }
  /// By option: its share in the solution.
  std::vector<double> shares() const;

  /// Since the last call, in the units of Tableau.
  double take_work();

 private:
  struct MasterColumn {
    double cost = 0;
    std::vector<ColumnEntry> entries{};
    Pattern pattern{};
  };
  using SharedColumn = std::shared_ptr<const MasterColumn>;

  SharedColumn column_of(std::size_t block, const Pattern& pattern) const;
  double reduced_cost(const MasterColumn& column) const;
  void update_prices();
  bool pivot(const SharedColumn& entering, double reduced);

  const Decomposition* whole_;
  std::size_t size_;  ///< The linking rows, then a convexity row for each block.
  double tolerance_;
  /// For each linking row, its slack and then its violation.
  std::shared_ptr<const std::vector<SharedColumn>> logicals_;
  std::vector<SharedColumn> pool_;
  std::vector<SharedColumn> basis_;
  std::vector<double> inverse_;  ///< By row of the problem, then by place in the basis.
  std::vector<double> values_;
  std::vector<double> penalties_;
  std::vector<double> prices_;
  double work_ = 0;
};

}  // namespace relplan::glpk
