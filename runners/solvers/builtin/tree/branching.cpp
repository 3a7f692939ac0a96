#include "runners/solvers/builtin/tree/branching.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace relplan::glpk {
namespace {

constexpr std::size_t most_trial_rows = 150;
constexpr std::size_t trial_width = 200;
constexpr std::size_t most_candidates = 10;
constexpr int trial_steps = 20;

/// After this many trials of both sides, a column's averages are trusted.
constexpr double reliable_trials = 8;

}  // namespace

Branch Brancher::choose(const Lp& lp, std::vector<Branch> candidates, double cutoff) {
  std::ranges::stable_sort(candidates, std::greater{},
                           [&](const Branch& branch) { return pseudocosts_.rate(branch).score; });
  candidates.resize(std::min(candidates.size(), most_candidates));
  const auto unreliable = [&](const Branch& branch) {
    return pseudocosts_.trials(branch.column) < reliable_trials;
  };
  if (candidates.size() == 1 || lp.row_count() > most_trial_rows ||
      std::ranges::none_of(candidates, unreliable)) {
    return pseudocosts_.rate(candidates.front()).first;
  }
  const Tableau node(lp, cutoff, trial_width);
  BranchScore best;
  for (const Branch& candidate : candidates) {
    const BranchScore rating =
        unreliable(candidate)
            ? BranchScore::of(
                  candidate,
                  strong_branch(node, {candidate.column, candidate.value, false}, cutoff),
                  strong_branch(node, {candidate.column, candidate.value, true}, cutoff))
            : pseudocosts_.rate(candidate);
    if (rating.score > best.score) {
      best = rating;
    }
  }
  return best.score > 0 ? best.first : candidates.front();
}

double Brancher::strong_branch(const Tableau& node, const Branch& branch, double cutoff) {
  child_ = node;
  child_.restrict(branch);
  if (child_.solve(cutoff, trial_steps) != Tableau::Verdict::cut_off) {
    record(branch, child_.objective() - node.objective());
    return child_.objective() - node.objective();
  }
  if (!std::isfinite(cutoff)) {
    return 1e30;
  }
  record(branch, cutoff - node.objective());
  // A side that is pruned scores more than one that nearly is.
  return 2 * (cutoff - node.objective());
}

}  // namespace relplan::glpk
