#pragma once

#include <functional>

#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"

namespace relplan::glpk {

struct TreeProgress {
  double work = 0;  ///< In the units of Tableau.
  double bound = -infinity;
  double reach = 0;  ///< How far from the cutoff a node can be and still be closed at once.
};

struct TreeSettings {
  /// The problem is all that is left of the model, so the tree's bounds are bounds on the model.
  bool proves = true;

  /// Leave cuts and branching to GLPK's defaults: the second try after a numerical failure.
  bool plain = false;

  /// Called between nodes. False ends the search.
  std::function<bool(const TreeProgress&)> carry_on{};
};

/// Runs GLPK's branch and bound on the problem, whose solved relaxation is in `lp`, and passes what
/// it finds to the incumbent. True if the tree was exhausted. Throws GlpkFailure.
bool search_tree(const PresolvedProblem& problem, Lp& lp, const TreeSettings& settings);

}  // namespace relplan::glpk
