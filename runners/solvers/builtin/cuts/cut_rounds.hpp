#pragma once

#include <functional>
#include <vector>

#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"

namespace relplan::glpk {

/// Adds rows to a model's relaxation in rounds. Only those that bind at the end stay.
class CutRounds {
 public:
  /// `lp` holds the model. All three must outlive this.
  CutRounds(const Milp& model, Lp& lp, const std::function<bool()>& stop)
      : model_(&model), lp_(&lp), stop_(&stop) {}

  /// Solves the relaxation, adding the rows of reserves that it violates.
  LpStatus solve();

  /// Cuts off the solution and solves again, up to `rounds` times.
  LpStatus cut(int rounds);

  bool has_cuts() const { return !cuts_.empty(); }

  /// From the solved relaxation. The model's own rows come first among its duals.
  DualBound bound() const { return dual_bound(*model_, lp_->duals(), cuts_); }

 private:
  void add(std::vector<Row> rows);
  void remove_slack_cuts();

  const Milp* model_;
  Lp* lp_;
  const std::function<bool()>* stop_;
  std::vector<Row> cuts_;  ///< The rows that the Lp has after the model's own, in order.
};

}  // namespace relplan::glpk
