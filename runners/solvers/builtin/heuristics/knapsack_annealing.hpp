#pragma once

#include <cstdint>
#include <optional>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"

namespace relplan::glpk {

/// Simulated annealing for sparse multidimensional knapsacks, such as teams that cannot lend. Only
/// the binaries that span rows are switched. The others fill what is left of their row in the best
/// way (`RowFill`), which smooths the landscape.
class KnapsackAnnealing {
 public:
  /// Whether the model is of that kind.
  static bool suits(const Milp& model);

  /// `bound` comes from the problem's relaxation. The problem must outlive this.
  KnapsackAnnealing(const PresolvedProblem& problem, DualBound bound, std::uint64_t seed);

  /// Cools down from the best plan, if there is one, within about this much work (see
  /// Tableau).
  void run(double work);

 private:
  void cool(double work);

  /// The subproblem of the columns whose reduced costs are small on that scale.
  std::optional<PresolvedProblem> kernel(const Point& best, double scale);

  const PresolvedProblem* problem_;
  DualBound bound_;
  std::vector<std::vector<ColumnEntry>> by_column_;
  SplitMix64 random_;
  double tight_rows_ = 1;
};

}  // namespace relplan::glpk
