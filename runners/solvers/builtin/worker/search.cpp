#include "runners/solvers/builtin/worker/search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "runners/solvers/builtin/cuts/cut_rounds.hpp"
#include "runners/solvers/builtin/decomposition/branch_and_price.hpp"
#include "runners/solvers/builtin/heuristics/greedy.hpp"
#include "runners/solvers/builtin/heuristics/heuristics.hpp"
#include "runners/solvers/builtin/lp/farkas.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"
#include "runners/solvers/builtin/presolve/reserves.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"
#include "runners/solvers/builtin/tree/tree.hpp"

namespace relplan::glpk {
namespace {

// Amounts of work (see Tableau).
constexpr double tree_trial = 1.5e8;
constexpr double last_restart = 2e9;

/// The search restarts when its problem shrinks to this share of its columns.
constexpr double restart_share = 0.7;

// After `tree_trial`, the less of the root gap the tree has closed, the more goes to heuristics.
constexpr double promising_share = 0.45;
constexpr double hopeless_share = 0.3;

// Branch and price first runs alone for this long, which is enough for most everyday roadmaps. With
// more linking rows than this, as many dependencies give, the tree tends to win.
constexpr double branch_and_price_trial = 3e8;
constexpr std::size_t most_links_per_item = 2;

constexpr int root_cut_rounds = 10;
constexpr std::size_t greedy_from_entries = 20'000;

void search_stage(const Milp& model, Incumbent& incumbent, std::uint64_t seed);

/// The search of one problem: relaxation, heuristics, cuts, then GLPK's tree with heuristics in
/// between. It ends in a restart when reduced-cost fixing removes enough of the problem.
class Pass {
 public:
  Pass(const PresolvedProblem& problem, const SearchSettings& settings, std::uint64_t seed,
       BranchAndPrice* branch_and_price)
      : problem_(&problem),
        incumbent_(problem.incumbent),
        settings_(&settings),
        seed_(seed),
        branch_and_price_(branch_and_price),
        lp_(problem.model()),
        stop_([this] { return incumbent_->finished(); }),
        rounds_(problem.model(), lp_, stop_) {}

  /// The smaller problem to go on with, if any.
  std::optional<PresolvedProblem> run() {
    if (!take_bound(rounds_.solve())) {
      return std::nullopt;
    }
    heuristics_.emplace(*problem_, lp_.values(), bounds_.front(), relax_and_fix(),
                        settings_->plans_first, seed_);
    do {
      heuristics_->run_slice();
      give_a_turn(bounds_.back().value);
    } while (heuristics_->work() < work_before_tree() && !stop_() && !shrink());
    if (!stop_() && !shrink() && cut() && !shrink()) {
      root_bound_ = lp_.objective();
      search_tree(*problem_, lp_, {.carry_on = [this](const TreeProgress& progress) {
        return between_nodes(progress);
      }});
    }
    return std::move(next_);
  }

 private:
  /// False if there is no need, or no time, to go on.
  bool take_bound(LpStatus status) {
    if (status == LpStatus::optimal) {
      bounds_.push_back(rounds_.bound());
      incumbent_->raise_bound(bounds_.back().value);
    } else if (status == LpStatus::infeasible) {
      incumbent_->raise_bound(infinity);
    }
    return status == LpStatus::optimal && !incumbent_->finished();
  }

  bool cut() {
    const LpStatus status = rounds_.cut(root_cut_rounds);
    if (status == LpStatus::optimal && !rounds_.has_cuts()) {
      return true;
    }
    fixed_for_ = infinity;
    return take_bound(status);
  }

  std::optional<RelaxAndFix> relax_and_fix() const {
    if (settings_->stages.empty()) {
      return std::nullopt;
    }
    return RelaxAndFix(*problem_, settings_->stages, bounds_.front().duals, seed_, search_stage);
  }

  /// Heuristics go first in a model with stages, whose tree finds few plans and barely raises the
  /// bound.
  double work_before_tree() const {
    return settings_->stages.empty() && !settings_->plans_first
               ? 0
               : std::pow(static_cast<double>(problem_->model().columns.size()), 3);
  }

  /// True if this pass is over: nothing is left of the problem, or `next_` is much smaller.
  bool shrink() {
    const double cutoff = incumbent_->pruning_cutoff();
    if (next_ || cutoff >= fixed_for_) {
      return next_.has_value();
    }
    fixed_for_ = cutoff;
    Restriction narrower{problem_->model().columns};
    for (const DualBound& bound : bounds_) {
      fix_by_reduced_costs(problem_->model(), bound, cutoff, narrower);
    }
    std::optional<PresolvedProblem> smaller = problem_->narrowed(std::move(narrower));
    if (!smaller) {
      incumbent_->raise_bound(cutoff);
      return true;
    }
    if (static_cast<double>(smaller->model().columns.size()) <
        restart_share * static_cast<double>(problem_->model().columns.size())) {
      next_ = std::move(smaller);
    }
    return next_.has_value();
  }

  /// How much work goes into heuristics for each unit that goes into the tree.
  double heuristic_share(const TreeProgress& progress) const {
    if (settings_->plans_first) {
      return 10;
    }
    const double closed = (progress.bound - root_bound_ + progress.reach / 2) /
                          (incumbent_->pruning_cutoff() - root_bound_);
    const double doubt =
        progress.work > tree_trial
            ? std::clamp((promising_share - closed) / (promising_share - hopeless_share), 0.0, 1.0)
            : 0;
    return 0.25 * std::pow(32, doubt);
  }

  void give_a_turn(double own_bound) {
    if (branch_and_price_ != nullptr && !stop_()) {
      branch_and_price_->keep_pace(own_bound);
    }
  }

  bool between_nodes(const TreeProgress& progress) {
    heuristic_budget_ += heuristic_share(progress) * (progress.work - tree_work_);
    incumbent_->spend(progress.work - tree_work_);
    tree_work_ = progress.work;
    if (heuristic_budget_ >= heuristics_->work()) {
      heuristics_->run_slice();
    }
    give_a_turn(progress.bound);
    return tree_work_ > last_restart || !shrink();
  }

  const PresolvedProblem* problem_;
  Incumbent* incumbent_;
  const SearchSettings* settings_;
  std::uint64_t seed_;
  BranchAndPrice* branch_and_price_;  ///< Of the whole model, or nullptr.
  Lp lp_;
  std::function<bool()> stop_;
  CutRounds rounds_;
  std::vector<DualBound> bounds_;  ///< Without cuts, then with them.
  std::optional<Heuristics> heuristics_;
  std::optional<PresolvedProblem> next_;
  double fixed_for_ = infinity;
  double root_bound_ = 0;
  double heuristic_budget_ = 0;
  double tree_work_ = 0;
};

std::optional<PresolvedProblem> presolve_root(const Milp& model, Incumbent& incumbent,
                                              bool has_stages = false) {
  Restriction whole{model.columns};
  for (const Reserve& reserve : model.reserves) {
    if (std::optional<Row> cut = has_stages ? capacity_cut(reserve, model.columns) : std::nullopt) {
      whole.rows.push_back(std::move(*cut));
    }
  }
  std::optional<Reduction> reduction = presolve(model, std::move(whole));
  if (!reduction) {
    incumbent.raise_bound(infinity);
    return std::nullopt;
  }
  return PresolvedProblem{std::move(*reduction), &incumbent};
}

void search_with_restarts(const Milp& model, Incumbent& incumbent, const SearchSettings& settings) {
  std::optional<PresolvedProblem> problem =
      presolve_root(model, incumbent, !settings.stages.empty());
  if (problem &&
      (count_entries(problem->model()) >= greedy_from_entries || !settings.stages.empty())) {
    problem->offer(greedy_point(problem->model()));
  }
  std::unique_ptr<BranchAndPrice> branch_and_price;
  if (problem && !settings.plans_first) {
    if (std::optional<Decomposition> whole = decompose(model, settings.stages)) {
      const bool promising = whole->links.size() <= most_links_per_item * whole->items.size();
      branch_and_price = std::make_unique<BranchAndPrice>(model, std::move(*whole), incumbent);
      branch_and_price->run(promising ? branch_and_price_trial : 0);
    }
  }
  for (std::uint64_t seed = settings.seed * 1000; problem && !incumbent.finished();) {
    std::optional<PresolvedProblem> next =
        Pass(*problem, settings, ++seed, branch_and_price.get()).run();
    problem = std::move(next);
  }
}

void search_stage(const Milp& model, Incumbent& incumbent, std::uint64_t seed) {
  try {
    search_with_restarts(model, incumbent, {.seed = seed, .plans_first = true});
  } catch (const SimplexFailure&) {
    // A heuristic may fail. An error inside GLPK has to end the outer search too.
  }
}

}  // namespace

void search(const Milp& model, Incumbent& incumbent, const SearchSettings& settings) {
  try {
    search_with_restarts(model, incumbent, settings);
  } catch (const GlpkFailure&) {
    search_plainly(model, incumbent);
  }
}

void search_plainly(const Milp& model, Incumbent& incumbent) {
  const std::optional<PresolvedProblem> problem = presolve_root(model, incumbent);
  if (!problem) {
    return;
  }
  Lp lp(problem->model(), Lp::Style::plain);
  const LpStatus status = verify_infeasibility(lp.solve([&] { return incumbent.finished(); }), lp);
  if (status == LpStatus::optimal) {
    search_tree(*problem, lp, {.plain = true});
  } else if (status == LpStatus::infeasible) {
    incumbent.raise_bound(infinity);
  }
}

}  // namespace relplan::glpk
