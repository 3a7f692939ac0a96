#include "runners/solvers/glpk/lns.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "runners/solvers/glpk/cut_rounds.hpp"
#include "runners/solvers/glpk/tree.hpp"

namespace relplan::glpk {
namespace {

constexpr std::size_t most_diving_rows = 250;
constexpr int diving_nodes = 500;
constexpr int tree_nodes = 100;

/// Rounds around the relaxation, if they find nothing, before a plan from elsewhere is taken up.
constexpr int opening_rounds = 3;
constexpr int most_stale_rounds = 80;
constexpr std::size_t elite_size = 6;

}  // namespace

Lns::Lns(const Core& core, Point relaxed, const DualBound& bound, std::uint64_t seed)
    : core_(&core),
      fixings_(core.model(), std::move(relaxed), bound),
      bound_(objective(core.model(), fixings_.relaxed())),
      random_(seed),
      current_{.point = fixings_.relaxed()} {}

void Lns::run(std::uint64_t work) {
  for (const std::uint64_t end = work_ + work; work_ < end && !core_->incumbent->finished();) {
    if (rounds_ >= opening_rounds || std::isfinite(current_.value)) {
      follow_incumbent();
    }
    end_walk_if_stale();
    play_round();
    ++rounds_;
  }
}

void Lns::follow_incumbent() {
  if (const double value = core_->incumbent->value(); value < best_seen_) {
    best_seen_ = value;
    current_ = {value, core_->best_point().value_or(fixings_.relaxed())};
  }
}

void Lns::end_walk_if_stale() {
  if (current_.value < best_of_walk_.value) {
    best_of_walk_ = current_;
    stale_rounds_ = 0;
  }
  if (++stale_rounds_ < most_stale_rounds || !std::isfinite(best_seen_)) {
    return;
  }
  if (std::isfinite(best_of_walk_.value)) {
    elite_.push_back(std::exchange(best_of_walk_, {}));
    std::ranges::stable_sort(elite_, {}, &Plan::value);
    elite_.resize(std::min(elite_.size(), elite_size));
    fixings_.perturb(current_.point, 3 * gap_per_row(), random_);
    current_.value = infinity;
    free_count_ *= 0.6;
  } else {
    current_ = elite_.at(random_.below(elite_.size()));  // The perturbed plan could not be mended.
  }
  stale_rounds_ = 0;
}

/// The scale on which changes to a plan matter; 0 before there is one.
double Lns::gap_per_row() const {
  return std::isfinite(best_seen_)
             ? std::max(best_seen_ - bound_, 0.0) / (1 + fixings_.tight_rows())
             : 0;
}

void Lns::play_round() {
  const bool has_plan = std::isfinite(best_seen_);
  const double allowance = -0.1 * gap_per_row() * std::log(random_.fraction());
  const double cutoff = has_plan ? current_.value + allowance : core_->incumbent->cutoff();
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

bool Lns::explore(Milp neighbourhood, double cutoff) {
  work_ += 100'000 + 100 * (count_entries(neighbourhood) + neighbourhood.columns.size());
  std::optional<Reduction> reduction = presolve(std::move(neighbourhood));
  if (!reduction) {
    return true;
  }
  const std::function<bool()> stop = [this] { return core_->incumbent->finished(); };
  const std::size_t entries = count_entries(reduction->model);
  Lp lp(reduction->model);
  LpStatus status = lp.solve(stop);
  // Cuts make a dive's nodes fewer but dearer. Which wins depends on the model.
  if (status == LpStatus::optimal && lp.objective() < cutoff && rounds_ % 3 == 2) {
    status = cut_relaxation(reduction->model, lp, 2, stop).status;
    work_ += 1000 * entries;
  }
  work_ += 10 * lp.steps() * (entries + 100);
  if (status != LpStatus::optimal || lp.objective() >= cutoff) {
    return true;
  }
  return lp.row_count() > most_diving_rows ? explore_by_tree(std::move(*reduction), lp)
                                           : explore_by_diving(*reduction, lp, cutoff);
}

bool Lns::explore_by_tree(Reduction reduction, Lp& lp) {
  const Core part = core_->reduced(std::move(reduction));
  double spent = 0;
  int nodes = 0;
  const auto carry_on = [&](const TreeProgress& progress) {
    spent = progress.work;
    return ++nodes < tree_nodes;
  };
  const bool exhausted = search_tree(part, lp, {.proves = false, .carry_on = carry_on});
  work_ += static_cast<std::uint64_t>(spent);
  return exhausted;
}

bool Lns::explore_by_diving(const Reduction& reduction, const Lp& lp, double cutoff) {
  const double start_value = current_.value;
  const bool exhausted =
      diver_.run(lp, cutoff, diving_nodes, [&](const Point& point, double value) {
        if (std::abs(value - start_value) > 1e-6) {
          current_.point = reduction.expand(point);
          current_.value = objective(core_->model(), current_.point);
          cutoff = core_->incumbent->cutoff_below(value);
          work_ += 5 * current_.point.size();
        }
        return cutoff;
      });
  work_ += diver_.take_work();
  if (current_.value < core_->incumbent->value() && core_->offer(current_.point)) {
    best_seen_ = current_.value;
  }
  return exhausted;
}

}  // namespace relplan::glpk
