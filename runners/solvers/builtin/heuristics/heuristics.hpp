#pragma once

#include <cstdint>
#include <optional>

#include "runners/solvers/builtin/heuristics/heuristic.hpp"
#include "runners/solvers/builtin/heuristics/relax_and_fix.hpp"

namespace relplan::glpk {

/// The primal heuristics that suit a problem, run in slices of work that grow.
class Heuristics {
 public:
  /// `relaxed` and `bound` come from the problem's relaxation. The problem must outlive this.
  Heuristics(const PresolvedProblem& problem, const Point& relaxed, const DualBound& bound,
             std::optional<RelaxAndFix> relax_and_fix, bool plans_first, std::uint64_t seed);

  void run_slice();

  /// So far, in the units of Tableau.
  double work() const { return work_; }

 private:
  Incumbent* incumbent_;
  Heuristic lns_;
  std::optional<RelaxAndFix> relax_and_fix_;
  Heuristic knapsack_annealing_;
  Heuristic annealing_;
  bool plans_first_;
  double slice_;
  double work_ = 0;
  double relax_and_fix_work_ = 0;
};

}  // namespace relplan::glpk
