#pragma once

#include "runners/solvers/builtin/dense/cut_policy.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"

namespace relplan::glpk {

/// Finishes the small subtrees of GLPK's search on dense tableaus, where a node takes a fiftieth of
/// the time. How far a node is from the cutoff tells how large its subtree is; the distance up to
/// which they are tried is learnt from how the attempts end.
class Subtrees {
 public:
  /// The problem must outlive this.
  explicit Subtrees(const PresolvedProblem& problem);

  /// For the solved node that `lp` is at. True if nothing below it beats the incumbent, which gets
  /// the plans found on the way.
  bool close(const Lp& lp);

  /// The largest distance from the cutoff at which one was closed.
  double reach() const { return reach_; }

  /// See Tableau::take_work.
  double take_work();

 private:
  bool search(Restriction node);

  const PresolvedProblem* problem_;
  double budget_;
  bool suits_;
  CutPolicy cut_policy_;
  double reach_ = 0;
  double limit_ = infinity;  ///< Nodes further from the cutoff are left to GLPK.
  double work_ = 0;
};

}  // namespace relplan::glpk
