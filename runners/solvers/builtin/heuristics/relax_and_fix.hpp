#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "runners/solvers/builtin/tree/presolved_problem.hpp"

namespace relplan::glpk {

/// Relax-and-fix, a primal heuristic for a model in stages, such as the releases of a roadmap. It
/// decides one stage after another. The long rows of later stages move into the objective at their
/// dual values (Lagrangian relaxation), so that work that is put off pays for the later capacity
/// that it takes.
class RelaxAndFix {
 public:
  /// Searches a model that has no stages, until its incumbent is finished.
  using Search = std::function<void(const Milp&, Incumbent&, std::uint64_t seed)>;

  /// `stages` are by column of the incumbent's model, and `duals` by row of the problem, which must
  /// outlive this.
  RelaxAndFix(const PresolvedProblem& problem, const std::vector<int>& stages,
              std::vector<double> duals, std::uint64_t seed, Search search);

  /// One pass over the stages, with about this much work. Gives the work that it took.
  double run(double work);

  /// Whether more work would change nothing: each stage of the last pass was solved to the end.
  bool settled() const { return settled_; }

 private:
  int stage_of(const Row& row) const;
  Milp priced(const std::vector<Column>& columns, int stage) const;

  const PresolvedProblem* problem_;
  std::vector<int> stages_;  ///< By column of the problem.
  std::vector<double> duals_;
  Search search_;
  int last_stage_ = 0;
  bool settled_ = false;
  std::uint64_t seed_;
};

}  // namespace relplan::glpk
