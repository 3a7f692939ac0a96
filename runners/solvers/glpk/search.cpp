#include "runners/solvers/glpk/search.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "runners/solvers/glpk/annealing.hpp"
#include "runners/solvers/glpk/core.hpp"
#include "runners/solvers/glpk/cut_rounds.hpp"
#include "runners/solvers/glpk/dual_bound.hpp"
#include "runners/solvers/glpk/farkas.hpp"
#include "runners/solvers/glpk/greedy.hpp"
#include "runners/solvers/glpk/lns.hpp"
#include "runners/solvers/glpk/tree.hpp"

namespace relplan::glpk {
namespace {

// Amounts of work; a unit is roughly a nanosecond.
constexpr double first_slice = 3e6;
constexpr double largest_slice = 4e8;
constexpr double annealing_from_slice = 1e7;
constexpr double tree_trial = 1.5e8;
constexpr double last_restart = 2e9;

/// A core that shrinks to this share of its columns is worth starting afresh on.
constexpr double restart_share = 0.7;

/// A tree that has closed less of its gap than this after its trial is unlikely to finish, so the
/// time is better spent on plans.
constexpr double promising_share = 0.35;

constexpr int root_cut_rounds = 10;
constexpr std::size_t greedy_from_entries = 20'000;

/// The search of one core: relaxation, heuristics, cuts, then GLPK's tree with heuristics in
/// between. It ends in a restart when reduced-cost fixing removes enough of the core.
class Pass {
 public:
  Pass(const Core& core, int racer, std::uint64_t seed)
      : core_(&core), incumbent_(core.incumbent), racer_(racer), seed_(seed), lp_(core.model()) {}

  /// The smaller core to go on with, if any.
  std::optional<Core> run() {
    const std::function<bool()> stop = [this] { return incumbent_->finished(); };
    if (!take_bound(verify_infeasibility(lp_.solve(stop), lp_), core_->model())) {
      return std::nullopt;
    }
    lns_.emplace(*core_, lp_.values(), bounds_.front(), seed_);
    if (Annealing::suits(core_->model())) {
      annealing_.emplace(*core_, lp_.values(), bounds_.front().duals, seed_);
    }
    look_for_plans();
    if (!stop() && !shrink() && cut(stop) && !shrink()) {
      root_bound_ = lp_.objective();
      search_tree(*core_, lp_, {.carry_on = [this](const TreeProgress& progress) {
        return between_nodes(progress);
      }});
    }
    return std::move(next_);
  }

 private:
  /// False if there is no need, or no time, to go on.
  bool take_bound(LpStatus status, const Milp& relaxed) {
    if (status == LpStatus::optimal) {
      bounds_.push_back(dual_bound(relaxed, lp_.duals()));
      incumbent_->raise_bound(bounds_.back().value);
    } else if (status == LpStatus::infeasible) {
      incumbent_->raise_bound(infinity);
    }
    return status == LpStatus::optimal && !incumbent_->finished();
  }

  bool cut(const std::function<bool()>& stop) {
    CutOutcome outcome = cut_relaxation(core_->model(), lp_, root_cut_rounds, stop);
    outcome.status = verify_infeasibility(outcome.status, lp_);
    if (outcome.status == LpStatus::optimal && outcome.cuts.empty()) {
      return true;
    }
    Milp with_cuts = core_->model();
    with_cuts.rows.insert(with_cuts.rows.end(), outcome.cuts.begin(), outcome.cuts.end());
    fixed_for_ = infinity;
    return take_bound(outcome.status, with_cuts);
  }

  void look_for_plans() {
    const double before = heuristic_work_;
    lns_->run(static_cast<std::uint64_t>(slice_));
    heuristic_work_ += slice_;
    if (annealing_ && slice_ >= annealing_from_slice) {
      annealing_->run(static_cast<std::uint64_t>(slice_));
      heuristic_work_ += slice_;
    }
    incumbent_->spend(heuristic_work_ - before);
    slice_ = std::min(slice_ * 1.3, largest_slice);
  }

  /// True if this pass is over: nothing is left of the core, or `next_` is much smaller.
  bool shrink() {
    const double cutoff = incumbent_->cutoff();
    if (cutoff >= fixed_for_) {
      return false;
    }
    fixed_for_ = cutoff;
    Milp narrower = core_->model();
    for (const DualBound& bound : bounds_) {
      fix_by_reduced_costs(narrower, core_->model().rows.size(), bound, cutoff);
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
    if (racer_ % 2 == 1) {
      return 10;
    }
    const double closed = (progress.bound - root_bound_) / (incumbent_->cutoff() - root_bound_);
    return progress.work > tree_trial && closed < promising_share ? 8 : 0.3;
  }

  bool between_nodes(const TreeProgress& progress) {
    heuristic_budget_ += heuristic_share(progress) * (progress.work - tree_work_);
    incumbent_->spend(progress.work - tree_work_);
    tree_work_ = progress.work;
    if (heuristic_budget_ >= heuristic_work_) {
      look_for_plans();
    }
    return tree_work_ > last_restart || !shrink();
  }

  const Core* core_;
  Incumbent* incumbent_;
  int racer_;
  std::uint64_t seed_;
  Lp lp_;
  std::vector<DualBound> bounds_;  ///< Without cuts, then with them.
  std::optional<Lns> lns_;
  std::optional<Annealing> annealing_;
  std::optional<Core> next_;
  double fixed_for_ = infinity;
  double root_bound_ = 0;
  double slice_ = first_slice;
  double heuristic_work_ = 0;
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

}  // namespace

void search(const Milp& model, Incumbent& incumbent, int racer) {
  try {
    std::optional<Core> core = first_core(model, incumbent);
    if (core && count_entries(core->model()) >= greedy_from_entries) {
      core->offer(greedy_point(core->model()));
    }
    for (auto seed = static_cast<std::uint64_t>(racer) << 32U; core && !incumbent.finished();) {
      std::optional<Core> next = Pass(*core, racer, ++seed).run();
      core = std::move(next);
    }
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
