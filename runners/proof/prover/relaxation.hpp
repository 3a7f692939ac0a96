#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <vector>

#include "runners/proof/prover/proof.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"

namespace relplan::prover {

/// The linear relaxation of a proof's rows and cuts, in floating point. It only advises.
class Relaxation {
 public:
  enum class Outcome : std::uint8_t { optimal, infeasible, unknown };

  explicit Relaxation(const Proof& proof);

  Outcome solve(const std::function<bool()>& stop);
  /// In steps of the proof's objective.
  double objective() const { return -lp_.objective() * objective_unit_; }
  std::vector<double> values() const { return lp_.values(); }
  /// The multipliers that bound the objective.
  Weights duals() const;
  /// After `infeasible`: the multipliers that show it (a Farkas certificate), if GLPK has them.
  Weights ray() const;
  /// The multipliers, of either sign, whose sum is the tableau's row of a column; none unless
  /// basic.
  Weights tableau_row(std::size_t column) const;

  void set_bounds(std::size_t column, double lower, double upper) {
    lp_.set_bounds(column, lower, upper);
  }
  const std::vector<const Fact*>& rows() const { return rows_; }
  void add_cut(Fact cut);
  void drop_slack_cuts();

 private:
  void add_row(const Fact& fact);
  Weights inverse_row(int variable) const;

  double objective_unit_;
  glpk::Lp lp_;
  std::size_t model_rows_;
  std::deque<Fact> cuts_;
  std::vector<const Fact*> rows_;  ///< After the first of `lp_`, which is empty.
  std::vector<double> factors_;    ///< What each is multiplied by in `lp_`.
};

}  // namespace relplan::prover
