#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/dense/pseudocosts.hpp"
#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// Branching in the dense tree: by Driebeek's penalties for this node, plus pseudocosts from
/// earlier nodes.
class DenseBrancher {
 public:
  /// The model must outlive this.
  explicit DenseBrancher(const Milp& model);

  /// The side to try first; nothing if the solved tableau's point is integral. `gap` is the
  /// distance to the cutoff.
  std::optional<Branch> choose(Tableau& tableau, double gap) const;

  void record(const Branch& branch, double rise) { pseudocosts_.record(branch, rise); }

 private:
  BranchScore rate(const Branch& branch, std::pair<double, double> penalties, double gap) const;

  const Milp* model_;
  double tolerance_;
  Pseudocosts pseudocosts_;
  std::vector<bool> relaxes_;  ///< Whether raising a column relaxes its row with the most binaries.
};

}  // namespace relplan::glpk
