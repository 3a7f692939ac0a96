#include "runners/solvers/builtin/worker/search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include "runners/solvers/builtin/cuts/cut_rounds.hpp"
#include "runners/solvers/builtin/heuristics/greedy.hpp"
#include "runners/solvers/builtin/heuristics/heuristics.hpp"
#include "runners/solvers/builtin/lp/farkas.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"
#include "runners/solvers/builtin/tree/tree.hpp"

namespace relplan::glpk {
namespace {

// Amounts of work (see Tableau).
constexpr double tree_trial = 1.5e8;
constexpr double last_restart = 2e9;

/// A core that shrinks to this share of its columns is worth starting afresh on.
constexpr double restart_share = 0.7;

// After its trial, the less of its gap a tree has closed, the more of the time goes to plans.
constexpr double promising_share = 0.45;
constexpr double hopeless_share = 0.3;

constexpr int root_cut_rounds = 10;
constexpr std::size_t greedy_from_entries = 20'000;

void search_stage(const Milp& model, Incumbent& incumbent, std::uint64_t seed);

/// The search of one core: relaxation, heuristics, cuts, then GLPK's tree with heuristics in
/// between. It ends in a restart when reduced-cost fixing removes enough of the core.
class Pass {
 public:
  Pass(const Core& core, const SearchSettings& settings, std::uint64_t seed)
      : core_(&core),
        incumbent_(core.incumbent),
        settings_(&settings),
        seed_(seed),
        lp_(core.model()),
        stop_([this] { return incumbent_->finished(); }),
        rounds_(core.model(), lp_, stop_) {}

  /// The smaller core to go on with, if any.
  std::optional<Core> run() {
    if (!take_bound(rounds_.solve())) {
      return std::nullopt;
    }
    heuristics_.emplace(*core_, lp_.values(), bounds_.front(), in_stages(), settings_->plans_first,
                        seed_);
    do {
      heuristics_->run_slice();
    } while (heuristics_->work() < work_before_tree() && !stop_() && !shrink());
    if (!stop_() && !shrink() && cut() && !shrink()) {
      root_bound_ = lp_.objective();
      search_tree(*core_, lp_, {.carry_on = [this](const TreeProgress& progress) {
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

  std::optional<RelaxAndFix> in_stages() const {
    if (settings_->stages.empty()) {
      return std::nullopt;
    }
    return RelaxAndFix(*core_, settings_->stages, bounds_.front().duals, seed_, search_stage);
  }

  /// A large tree finds no plans, and in a model with stages it gives next to no bound either.
  double work_before_tree() const {
    return settings_->stages.empty() && !settings_->plans_first
               ? 0
               : std::pow(static_cast<double>(core_->model().columns.size()), 3);
  }

  /// True if this pass is over: nothing is left of the core, or `next_` is much smaller.
  bool shrink() {
    const double cutoff = incumbent_->pruning_cutoff();
    if (next_ || cutoff >= fixed_for_) {
      return next_.has_value();
    }
    fixed_for_ = cutoff;
    Restriction narrower{core_->model().columns};
    for (const DualBound& bound : bounds_) {
      fix_by_reduced_costs(core_->model(), bound, cutoff, narrower);
    }
    std::optional<Core> smaller = core_->narrowed(std::move(narrower));
    if (!smaller) {
      incumbent_->raise_bound(cutoff);
      return true;
    }
    if (static_cast<double>(smaller->model().columns.size()) <
        restart_share * static_cast<double>(core_->model().columns.size())) {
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

  bool between_nodes(const TreeProgress& progress) {
    heuristic_budget_ += heuristic_share(progress) * (progress.work - tree_work_);
    incumbent_->spend(progress.work - tree_work_);
    tree_work_ = progress.work;
    if (heuristic_budget_ >= heuristics_->work()) {
      heuristics_->run_slice();
    }
    return tree_work_ > last_restart || !shrink();
  }

  const Core* core_;
  Incumbent* incumbent_;
  const SearchSettings* settings_;
  std::uint64_t seed_;
  Lp lp_;
  std::function<bool()> stop_;
  CutRounds rounds_;
  std::vector<DualBound> bounds_;  ///< Without cuts, then with them.
  std::optional<Heuristics> heuristics_;
  std::optional<Core> next_;
  double fixed_for_ = infinity;
  double root_bound_ = 0;
  double heuristic_budget_ = 0;
  double tree_work_ = 0;
};

std::optional<Core> first_core(const Milp& model, Incumbent& incumbent) {
  std::optional<Reduction> reduction = presolve(model);
  if (!reduction) {
    incumbent.raise_bound(infinity);
    return std::nullopt;
  }
  return Core{std::move(*reduction), &incumbent};
}

void search_cores(const Milp& model, Incumbent& incumbent, const SearchSettings& settings) {
  std::optional<Core> core = first_core(model, incumbent);
  if (core && (count_entries(core->model()) >= greedy_from_entries || !settings.stages.empty())) {
    core->offer(greedy_point(core->model()));
  }
  for (std::uint64_t seed = settings.seed * 1000; core && !incumbent.finished();) {
    std::optional<Core> next = Pass(*core, settings, ++seed).run();
    core = std::move(next);
  }
}

void search_stage(const Milp& model, Incumbent& incumbent, std::uint64_t seed) {
  try {
    search_cores(model, incumbent, {.seed = seed, .plans_first = true});
  } catch (const SimplexFailure&) {
    // A heuristic may fail. An error inside GLPK has to end the outer search too.
  }
}

}  // namespace

void search(const Milp& model, Incumbent& incumbent, const SearchSettings& settings) {
  try {
    search_cores(model, incumbent, settings);
  } catch (const GlpkFailure&) {
    search_plainly(model, incumbent);
  }
}

void search_plainly(const Milp& model, Incumbent& incumbent) {
  const std::optional<Core> core = first_core(model, incumbent);
  if (!core) {
    return;
  }
  Lp lp(core->model(), Lp::Style::plain);
  const LpStatus status = verify_infeasibility(lp.solve([&] { return incumbent.finished(); }), lp);
  if (status == LpStatus::optimal) {
    search_tree(*core, lp, {.plain = true});
  } else if (status == LpStatus::infeasible) {
    incumbent.raise_bound(infinity);
  }
}

}  // namespace relplan::glpk
