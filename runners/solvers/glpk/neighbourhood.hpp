#pragma once

#include <cstdint>
#include <vector>

#include "runners/solvers/glpk/core.hpp"
#include "runners/solvers/glpk/dive.hpp"
#include "runners/solvers/glpk/holds.hpp"
#include "runners/solvers/glpk/random.hpp"

namespace relplan::glpk {

/// Large neighbourhood search. Each round holds most of the current plan, presolves what is left
/// and searches that briefly. Before there is a plan, the relaxation stands in for it. A walk that
/// stops improving is shaken, and later walks are drawn towards the best of earlier ones. It finds
/// plans and proves nothing.
class NeighbourhoodSearch {
 public:
  /// `relaxed` and `bound` come from the core's relaxation. The core must outlive this.
  NeighbourhoodSearch(const Core& core, Point relaxed, const DualBound& bound, std::uint64_t seed);

  /// Carries on for about this much work (see Tableau), and at least one round.
  void run(std::uint64_t work);

 private:
  struct Plan {
    double value = infinity;
    Point point{};
  };

  void play_round();
  void follow_incumbent();
  void end_walk_if_stale();
  double gap_per_row() const;

  /// These move to the best other plan below `cutoff` that they find, and return whether they saw
  /// the whole neighbourhood.
  bool explore(Milp neighbourhood, double cutoff);
  bool explore_by_tree(Reduction reduction, Lp& lp);
  bool explore_by_diving(const Reduction& reduction, const Lp& lp, double cutoff);

  const Core* core_;
  Holds holds_;
  double bound_;
  Random random_;
  Diver diver_;
  std::uint64_t work_ = 0;
  int rounds_ = 0;
  double free_count_ = 20;

  Plan current_;  ///< Its value is infinite while it is the relaxation, or freshly shaken.
  Plan best_of_walk_;
  int stale_rounds_ = 0;
  std::vector<Plan> elite_;
  double best_seen_ = infinity;
};

}  // namespace relplan::glpk
