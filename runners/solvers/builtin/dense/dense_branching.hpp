#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/dense/pseudocosts.hpp"
#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// Branching in the dense tree: by penalties, which see the node, plus pseudocosts, which see
/// further.
class DenseBrancher {
 public:
  /// The model must outlive this.
  explicit DenseBrancher(const Milp& model);

  /// The side to try first; nothing if the solved tableau's point is whole. `room` is the way to
  /// the cutoff.
  std::optional<Branch> choose(Tableau& tableau, double room) const;

  void record(const Branch& branch, double rise) { pseudocosts_.record(branch, rise); }

 private:
  Rating rate(const Branch& branch, std::pair<double, double> penalties, double room) const;

  const Milp* model_;
  double tolerance_;
  Pseudocosts pseudocosts_;
  std::vector<bool>
      makes_room_;  ///< Whether raising a column eases its row with the most binaries.
};

}  // namespace relplan::glpk
