#pragma once

#include <cstdint>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/heuristics/fixings.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"

namespace relplan::glpk {

/// Large neighbourhood search (LNS), a primal heuristic. Each round fixes most of the current plan,
/// presolves the sub-MIP that is left and searches it briefly. Before there is a plan it fixes the
/// relaxation's integral values, much as RENS does; unlike RINS, it picks what to free by reduced
/// cost and chance. A walk that stops improving is perturbed, and later walks are drawn towards an
/// elite pool of earlier plans.
class Lns {
 public:
  /// `relaxed` and `bound` come from the problem's relaxation. The problem must outlive this.
  Lns(const PresolvedProblem& problem, Point relaxed, const DualBound& bound, std::uint64_t seed);

  /// Carries on for about this much work (see Tableau), and at least one round. Gives
  /// the work that it took.
  double run(double work);

 private:
  struct Candidate {
    double value = infinity;
    Point point{};
  };

  void play_round();
  void follow_incumbent();
  void end_walk_if_stale();
  double gap_per_row() const;

  /// These move to the best other plan below `cutoff` that they find, and return whether they
  /// exhausted the neighbourhood.
  bool explore(Restriction neighbourhood, double cutoff);
  bool explore_by_tree(Reduction reduction, double cutoff);
  bool explore_densely(Reduction reduction, double cutoff);

  const PresolvedProblem* problem_;
  Fixings fixings_;
  double bound_;
  SplitMix64 random_;
  double work_ = 0;  ///< Of this run.
  int rounds_ = 0;
  double free_count_ = 20;

  Candidate current_;  ///< Its value is infinite while it is the relaxation, or freshly perturbed.
  Candidate best_of_walk_;
  int stale_rounds_ = 0;
  std::vector<Candidate> elite_;
  double best_seen_ = infinity;
};

}  // namespace relplan::glpk
