#include "runners/solvers/builtin/heuristics/heuristics.hpp"

#include <algorithm>
#include <utility>

namespace relplan::glpk {
namespace {

constexpr double first_slice = 3e6;
constexpr double first_slice_per_column = 1e4;  ///< The tree of a small model is quicker.
constexpr double largest_slice = 4e8;
constexpr double annealing_from_slice = 1e7;
constexpr double first_relax_and_fix_pass = 1e8;

// Multiples of the work of LNS.
constexpr double knapsack_annealing_share = 3;
constexpr double relax_and_fix_share = 6;

}  // namespace

Heuristics::Heuristics(const PresolvedProblem& problem, const Point& relaxed,
                       const DualBound& bound, std::optional<RelaxAndFix> relax_and_fix,
                       bool plans_first, std::uint64_t seed)
    : incumbent_(problem.incumbent),
      lns_(make_lns(problem, relaxed, bound, seed)),
      relax_and_fix_(std::move(relax_and_fix)),
      plans_first_(plans_first),
      slice_(
          std::min(first_slice, first_slice_per_column * static_cast<double>(relaxed.size() + 1))) {
  if (!relax_and_fix_) {
    knapsack_annealing_ = make_knapsack_annealing(problem, bound, seed);
    annealing_ = knapsack_annealing_ ? nullptr : make_annealing(problem, relaxed, bound, seed);
  }
}

void Heuristics::run_slice() {
  const double before = work_;
  if (relax_and_fix_ && !relax_and_fix_->settled() &&
      relax_and_fix_work_ <= relax_and_fix_share * (work_ - relax_and_fix_work_)) {
    // A pass builds little on the one before, so each gets more work than all of those together.
    const double pass =
        relax_and_fix_->run(std::max(first_relax_and_fix_pass, 2 * relax_and_fix_work_));
    relax_and_fix_work_ += pass;
    work_ += pass;
  }
  work_ += lns_(slice_);
  if (knapsack_annealing_ && (plans_first_ || slice_ >= annealing_from_slice)) {
    work_ += knapsack_annealing_(knapsack_annealing_share * slice_);
  }
  if (annealing_ && slice_ >= annealing_from_slice) {
    work_ += annealing_(slice_);
  }
  incumbent_->spend(work_ - before);
  slice_ = std::min(slice_ * 1.3, largest_slice);
}

}  // namespace relplan::glpk
