// Large neighbourhood search (LNS), a primal heuristic. Each round fixes most of the current plan,
// presolves the sub-MIP that is left and searches it briefly. Before there is a plan it fixes the
// relaxation's integral values, much as RENS does; unlike RINS, it picks what to free by reduced
// cost and chance. A walk that stops improving is perturbed, and later walks are drawn towards an
// elite pool of earlier plans.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/cuts/cut_rounds.hpp"
#include "runners/solvers/builtin/dense/dense_tree.hpp"
#include "runners/solvers/builtin/heuristics/heuristic.hpp"
#include "runners/solvers/builtin/lp/milp.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"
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

constexpr double least_dual = 1e-7;

bool is_integral(double value) { return std::abs(value - std::round(value)) < 1e-6; }

/// The fixings from which LNS makes a neighbourhood of a plan. Each has a cost of undoing it: a
/// binary's reduced cost, or an implication's dual value.
class Fixings {
 public:
  /// The model must outlive this.
  Fixings(const Milp& model, Point relaxed, const DualBound& bound)
      : model_(&model), relaxed_(std::move(relaxed)), by_column_(relaxed_.size()) {
    for (std::size_t j = 0; j < relaxed_.size(); ++j) {
      // An integral value without a reduced cost is dictated by an implication; it follows its
      // partner.
      const double cost = std::abs(bound.reduced_costs[j]);
      if (model.columns[j].binary() && (cost > least_dual || !is_integral(relaxed_[j]))) {
        fixings_.push_back({j, j, cost});
      }
    }
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
      const Row& row = model.rows[i];
      if (!is_implication(row, model.columns)) {
        tight_rows_ += bound.duals[i] > least_dual ? 1 : 0;
        for (const Entry& entry : row.entries) {
          by_column_[entry.column].push_back({i, std::abs(entry.weight)});
        }
      } else if (bound.duals[i] > least_dual) {
        fixings_.push_back({prerequisite_of(row), dependent_of(row), bound.duals[i]});
      }
    }
    for (std::size_t k = 0; k < model.reserves.size(); ++k) {
      ++tight_rows_;
      for (const Entry& entry : model.reserves[k].row.entries) {
        by_column_[entry.column].push_back({model.rows.size() + k, std::abs(entry.weight)});
      }
    }
  }

  struct Request {
    const Point& centre;
    const Point& guide;  ///< Where this differs from the centre, changes count as cheap.
    std::size_t free_count = 0;
    double noise = 0;  ///< In the units of those costs. With none, the cheapest fixings are undone.
  };

  /// The model with all but `free_count` decisions fixed at the centre. Noise also favours a random
  /// part of the rows: columns can only free capacity for each other where they share a row.
  Restriction around(const Request& request, SplitMix64& random) const {
    const Point& centre = request.centre;
    std::vector<bool> favoured(model_->rows.size() + model_->reserves.size());
    const double share = 0.15 + 0.85 * random.fraction();
    std::generate(favoured.begin(), favoured.end(), [&] { return random.fraction() < share; });

    std::vector<std::pair<double, std::size_t>> ranked;
    for (std::size_t k = 0; k < fixings_.size(); ++k) {
      const Fixing& fixing = fixings_[k];
      const bool applies = fixing.column == fixing.partner
                               ? is_integral(centre[fixing.column])
                               : std::abs(centre[fixing.column] - centre[fixing.partner]) < 1e-6;
      if (applies) {
        const double own = affinity(fixing.column, favoured);
        const double luck = request.noise > 0 ? random.fraction() / (own * own) : 1;
        ranked.emplace_back(rank(fixing, request) * luck, k);
      }
    }
    const auto first_fixed =
        ranked.begin() + static_cast<std::ptrdiff_t>(std::min(ranked.size(), request.free_count));
    std::nth_element(ranked.begin(), first_fixed, ranked.end());

    Restriction narrower{model_->columns};
    for (auto fixed = first_fixed; fixed != ranked.end(); ++fixed) {
      const Fixing& fixing = fixings_[fixed->second];
      if (fixing.column == fixing.partner) {
        Column& column = narrower.columns[fixing.column];
        column.lower = column.upper = std::round(centre[fixing.column]);
      } else {
        narrower.rows.push_back(implication(fixing.column, fixing.partner));
      }
    }

    if (request.noise > 0) {
      fix_idle_integers(narrower, centre);
    }
    return narrower;
  }

  /// Switches off some of the binaries whose fixings cost less than `limit`.
  void perturb(Point& point, double limit, SplitMix64& random) const {
    for (const Fixing& fixing : fixings_) {
      if (fixing.column == fixing.partner && fixing.cost < limit && random.fraction() < 0.4) {
        point[fixing.column] = 0;
      }
    }
  }

  const Point& relaxed() const { return relaxed_; }
  std::size_t size() const { return fixings_.size(); }

  /// How many rows, implications aside, have a positive dual value.
  int tight_rows() const { return tight_rows_; }

 private:
  /// A binary at its value, or both ends of an implication equal.
  struct Fixing {
    std::size_t column = 0;
    std::size_t partner = 0;  ///< The column itself, unless this is an implication.
    double cost = 0;
  };

  /// The share of the column's weight that lies in favoured rows.
  double affinity(std::size_t column, const std::vector<bool>& favoured) const {
    double inside = 1e-9;
    double total = 1e-9;
    for (const ColumnEntry& entry : by_column_[column]) {
      total += entry.weight;
      inside += favoured[entry.row] ? entry.weight : 0;
    }
    return inside / total;
  }

  double rank(const Fixing& fixing, const Request& request) const {
    const double value = request.centre[fixing.column];
    if (request.guide[fixing.column] != value) {
      return 0.3 * request.noise;
    }
    const bool left_relaxation =
        fixing.column == fixing.partner && std::abs(value - relaxed_[fixing.column]) > 0.5;
    return (left_relaxation ? 0 : fixing.cost) + request.noise;
  }

  /// Fixes the costless general integers of rows whose binaries are all fixed: the days sent and
  /// received by a team whose work stays the same. Left free, they would use up the round's nodes.
  void fix_idle_integers(Restriction& narrower, const Point& centre) const {
    const auto was_choice = [&](Entry entry) { return model_->columns[entry.column].binary(); };
    const auto is_choice = [&](Entry entry) { return narrower.columns[entry.column].binary(); };
    for_each_row(*model_, [&](const Row& row) {
      if (std::ranges::none_of(row.entries, was_choice) ||
          std::ranges::any_of(row.entries, is_choice)) {
        return;
      }
      for (const Entry& entry : row.entries) {
        Column& column = narrower.columns[entry.column];
        if (column.integer && column.cost == 0 && !was_choice(entry)) {
          column.lower = column.upper = std::round(centre[entry.column]);
        }
      }
    });
  }

  const Milp* model_;
  Point relaxed_;
  std::vector<Fixing> fixings_;
  std::vector<std::vector<ColumnEntry>> by_column_;  ///< Without implications and signs.
  int tight_rows_ = 0;
};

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
