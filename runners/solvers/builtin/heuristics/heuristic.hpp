#pragma once

#include <cstdint>
#include <functional>

#include "runners/solvers/builtin/lp/safe_bound.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"

namespace relplan::glpk {

/// Searches on for about this much work (see Tableau), offers its plans to the incumbent, and gives
/// the work that it took. Empty if the heuristic does not suit the model.
using Heuristic = std::function<double(double work)>;

// Each has a file of its own. `relaxed` and `bound` come from the relaxation of the problem, which
// must outlive the heuristic.
Heuristic make_lns(const PresolvedProblem& problem, const Point& relaxed, const DualBound& bound,
                   std::uint64_t seed);
Heuristic make_annealing(const PresolvedProblem& problem, const Point& relaxed,
                         const DualBound& bound, std::uint64_t seed);
Heuristic make_knapsack_annealing(const PresolvedProblem& problem, const DualBound& bound,
                                  std::uint64_t seed);

}  // namespace relplan::glpk
