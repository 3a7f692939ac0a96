#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>

#include "runners/solvers/glpk/pseudocosts.hpp"
#include "runners/solvers/glpk/tableau.hpp"

namespace relplan::glpk {

/// Looks for plans by diving, with a little backtracking, on a dense tableau. Proves nothing.
class Diver {
 public:
  /// Gets each plan below the cutoff with its objective, and returns the cutoff from then on.
  using OnPlan = std::function<double(const Point& point, double objective)>;

  /// Searches the solved `lp`, visiting at most `nodes` nodes. True if that was enough.
  bool run(const Lp& lp, double cutoff, int nodes, const OnPlan& on_plan);

  /// See Tableau::take_work.
  std::uint64_t take_work();

 private:
  void descend(std::size_t depth, const OnPlan& on_plan);
  bool take(Tableau& tableau, std::size_t row, const Branch& branch);

  std::deque<Tableau> levels_;  ///< Kept between runs for their memory.
  Pseudocosts pseudocosts_{0};
  Point point_;
  double cutoff_ = infinity;
  int nodes_left_ = 0;
};

}  // namespace relplan::glpk
