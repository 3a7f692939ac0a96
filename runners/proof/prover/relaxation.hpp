#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "runners/proof/prover/proof.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"

namespace relplan::prover {

/// The linear relaxation of a proof's rows and cuts, in floating point. It only suggests steps.
class LpRelaxation {
 public:
  explicit LpRelaxation(const Proof& proof);

  /// The optimum, in steps of the proof's objective. Nothing if it is infeasible, or not solved.
  std::optional<double> solve(const std::function<bool()>& stop);
  std::vector<double> values() const { return lp_.values(); }
  /// The multipliers that bound the objective.
  Multipliers duals() const;
  /// If it is infeasible: the multipliers that show it (a Farkas certificate), if GLPK has them.
  Multipliers ray() const;
  /// The multipliers, of either sign, whose sum is the tableau's row of a column; none unless
  /// basic.
  Multipliers tableau_row(std::size_t column) const;

  void set_bounds(std::size_t column, double lower, double upper) {
    lp_.set_bounds(column, lower, upper);
  }
  const std::vector<const DerivedRow*>& rows() const { return rows_; }
  void add_cut(DerivedRow cut);
  void drop_slack_cuts();

 private:
  void add_row(const DerivedRow& derived);
  Multipliers inverse_row(int variable) const;

  double objective_unit_;
  glpk::Lp lp_;
  std::size_t model_rows_;
  std::deque<DerivedRow> cuts_;
  std::vector<const DerivedRow*> rows_;  ///< After the first of `lp_`, which is empty.
};

}  // namespace relplan::prover
