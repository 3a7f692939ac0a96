#pragma once

#include <cstddef>
#include <vector>

#include "runners/solvers/builtin/dense/pseudocosts.hpp"
#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"

namespace relplan::glpk {

/// Reliability branching. Small relaxations get strong branching on a dense tableau until a
/// column's pseudocosts are reliable; large ones go by pseudocosts alone.
class Brancher {
 public:
  explicit Brancher(std::size_t columns) : pseudocosts_(columns) {}

  /// `candidates` are the fractional columns of the solved `lp`, at least one. The side returned is
  /// the one to try first.
  Branch choose(const Lp& lp, std::vector<Branch> candidates, double cutoff);

  void record(const Branch& branch, double rise) { pseudocosts_.record(branch, rise); }

 private:
  /// How much the relaxation rises on one side.
  double strong_branch(const Tableau& node, const Branch& branch, double cutoff);

  Pseudocosts pseudocosts_;
  Tableau child_;
};

}  // namespace relplan::glpk
