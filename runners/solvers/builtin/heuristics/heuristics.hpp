#pragma once

#include <cstdint>
#include <optional>

#include "runners/solvers/builtin/heuristics/annealing.hpp"
#include "runners/solvers/builtin/heuristics/knapsack_annealing.hpp"
#include "runners/solvers/builtin/heuristics/lns.hpp"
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
  Lns lns_;
  std::optional<RelaxAndFix> relax_and_fix_;
  std::optional<KnapsackAnnealing> knapsack_annealing_;
  std::optional<Annealing> annealing_;
  bool plans_first_;
  double slice_;
  double work_ = 0;
  double relax_and_fix_work_ = 0;
};

}  // namespace relplan::glpk
