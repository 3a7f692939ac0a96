// Large neighbourhood search (LNS), a primal heuristic. Each round fixes most of the current plan,
// presolves the sub-MIP that is left and searches it briefly. Before there is a plan it fixes the
// relaxation's integral values, much as RENS does; unlike RINS, it picks what to free by reduced
// cost and chance. A walk that stops improving is perturbed, and later walks are drawn towards an
// elite pool of earlier plans.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/cuts/cut_rounds.hpp"
#include "runners/solvers/builtin/dense/dense_tree.hpp"
#include "runners/solvers/builtin/heuristics/fixings.hpp"
#include "runners/solvers/builtin/heuristics/heuristic.hpp"
#include "runners/solvers/builtin/tree/tree.hpp"

namespace relplan::glpk {
namespace {

constexpr std::size_t most_dense_rows = 250;
constexpr int dense_nodes = 1000;

/// Replaces an infinite bound.
constexpr double far_bound = 1e7;
constexpr int tree_nodes = 100;

/// Rounds around the relaxation, if they find nothing, before LNS moves to the incumbent.
constexpr int opening_rounds = 3;
constexpr int most_stale_rounds = 80;
constexpr std::size_t elite_size = 6;

class Lns {
 public:
  Lns(const PresolvedProblem& problem, Point relaxed, const DualBound& bound, std::uint64_t seed)
      : problem_(&problem),
        fixings_(problem.model(), std::move(relaxed), bound),
        bound_(objective(problem.model(), fixings_.relaxed())),
        random_(seed),
        current_{.point = fixings_.relaxed()} {}

  double operator()(double work) {
    work_ = 0;
    while (work_ < work && !problem_->incumbent->finished()) {
      if (rounds_ >= opening_rounds || std::isfinite(current_.value)) {
        follow_incumbent();
      }
      end_walk_if_stale();
      play_round();
      ++rounds_;
    }
    return work_;
  }

 private:
  struct Candidate {
    double value = infinity;
    Point point{};
  };

  void play_round() {
    const bool has_plan = std::isfinite(best_seen_);
    const double allowance = -0.1 * gap_per_row() * std::log(random_.fraction());
    const double cutoff = has_plan ? current_.value + allowance : problem_->incumbent->cutoff();
    const bool guided = !elite_.empty() && random_.fraction() < 0.7;
    const Fixings::Request request{
        .centre = current_.point,
        .guide = guided ? elite_[random_.below(elite_.size())].point : current_.point,
        .free_count = static_cast<std::size_t>(free_count_),
        .noise = 0.1 * gap_per_row()};
    bool exhausted = false;
    try {
      exhausted = explore(fixings_.around(request, random_), cutoff);
    } catch (const SimplexFailure&) {
      // One awkward neighbourhood is no reason to give up the others.
    }
    const double growth = has_plan ? 1.03 : 1.5;
    free_count_ = std::clamp(free_count_ * (exhausted ? growth : 0.95), 5.0,
                             static_cast<double>(fixings_.size()) + 5);
  }

  void follow_incumbent() {
    if (const double value = problem_->incumbent->value(); value < best_seen_) {
      best_seen_ = value;
      current_ = {value, problem_->best_point().value_or(fixings_.relaxed())};
    }
  }

  void end_walk_if_stale() {
    if (current_.value < best_of_walk_.value) {
      best_of_walk_ = current_;
      stale_rounds_ = 0;
    }
    if (++stale_rounds_ < most_stale_rounds || !std::isfinite(best_seen_)) {
      return;
    }
    if (std::isfinite(best_of_walk_.value)) {
      elite_.push_back(std::exchange(best_of_walk_, {}));
      std::ranges::stable_sort(elite_, {}, &Candidate::value);
      elite_.resize(std::min(elite_.size(), elite_size));
      fixings_.perturb(current_.point, 3 * gap_per_row(), random_);
      current_.value = infinity;
      free_count_ *= 0.6;
    } else {
      current_ =
          elite_.at(random_.below(elite_.size()));  // The perturbed plan could not be repaired.
    }
    stale_rounds_ = 0;
  }

  /// The scale on which changes to a plan matter; 0 before there is one.
  double gap_per_row() const {
    return std::isfinite(best_seen_)
               ? std::max(best_seen_ - bound_, 0.0) / (1 + fixings_.tight_rows())
               : 0;
  }

  /// Moves to the best other plan below `cutoff` that it finds. True if it exhausted the
  /// neighbourhood.
  bool explore(Restriction neighbourhood, double cutoff) {
    const Milp& model = problem_->model();
    const std::size_t size = count_entries(model) + model.columns.size() + 5 * model.rows.size() +
                             7 * neighbourhood.rows.size();
    work_ += static_cast<double>(10'000 + 50 * size);
    std::optional<Reduction> reduction = presolve(model, std::move(neighbourhood));
    if (!reduction) {
      return true;
    }
    const bool small =
        reduction->model.rows.size() <= most_dense_rows && fits_densely(reduction->model);
    return small ? explore_densely(std::move(*reduction), cutoff)
                 : explore_by_tree(std::move(*reduction), cutoff);
  }

  bool explore_by_tree(Reduction reduction, double cutoff) {
    const PresolvedProblem part = problem_->reduced(std::move(reduction));
    const std::function<bool()> stop = [this] { return problem_->incumbent->finished(); };
    Lp lp(part.model());
    const LpStatus status = CutRounds(part.model(), lp, stop).solve();
    work_ += static_cast<double>(10 * lp.steps() * (count_entries(part.model()) + 100));
    if (status != LpStatus::optimal || lp.objective() >= cutoff) {
      return true;
    }
    double spent = 0;
    int nodes = 0;
    const auto carry_on = [&](const TreeProgress& progress) {
      spent = progress.work;
      return ++nodes < tree_nodes;
    };
    const bool exhausted = search_tree(part, lp, {.proves = false, .carry_on = carry_on});
    work_ += spent;
    return exhausted;
  }

  bool explore_densely(Reduction reduction, double cutoff) {
    for (Column& column : reduction.model.columns) {
      column.lower = std::max(column.lower, -far_bound);
      column.upper = std::min(column.upper, far_bound);
    }
    const double start_value = current_.value;
    const auto on_plan = [&](const Point& point) {
      const double value = objective(reduction.model, point);
      if (std::abs(value - start_value) > 1e-6) {
        current_ = {value, reduction.expand(point)};
        cutoff = problem_->incumbent->cutoff_below(value);
        work_ += static_cast<double>(5 * current_.point.size());
      }
      return cutoff;
    };
    // Cuts make the nodes fewer but more costly. Which wins depends on the model.
    const DenseOutcome outcome =
        search_densely(reduction.model, {.cutoff = cutoff,
                                         .most_nodes = dense_nodes,
                                         .root_cut_rounds = rounds_ % 3 == 2 ? 2 : 0,
                                         .on_plan = on_plan});
    work_ += outcome.work;
    if (current_.value < problem_->incumbent->value() && problem_->offer(current_.point)) {
      best_seen_ = current_.value;
    }
    return outcome.exhausted;
  }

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

}  // namespace

Heuristic make_lns(const PresolvedProblem& problem, const Point& relaxed, const DualBound& bound,
                   std::uint64_t seed) {
  return Lns(problem, relaxed, bound, seed);
}

}  // namespace relplan::glpk
