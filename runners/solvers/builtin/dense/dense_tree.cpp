#include "runners/solvers/builtin/dense/dense_tree.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/cuts/cuts.hpp"
#include "runners/solvers/builtin/dense/pseudocosts.hpp"
#include "runners/solvers/builtin/dense/subproblem.hpp"
#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/presolve/reserves.hpp"

namespace relplan::glpk {
namespace {

constexpr std::size_t deepest_dense_node = 200;
constexpr int most_dense_steps = 1000;
constexpr int most_row_rounds = 100;

/// The side that is tried first holds about this much of a subtree.
constexpr double first_side_share = 0.7;

/// Rows this short, such as implications, are in a tableau only while they bind.
constexpr std::size_t longest_lazy_row = 3;

/// Branching in the dense tree: by Driebeek's penalties for this node, plus pseudocosts from
/// earlier nodes.
class DenseBrancher {
 public:
  /// The model must outlive this.
  explicit DenseBrancher(const Milp& model)
      : model_(&model),
        tolerance_(integer_tolerance(model)),
        pseudocosts_(model.columns.size()),
        relaxes_(model.columns.size()) {
    std::vector<std::ptrdiff_t> most_binaries(model.columns.size(), -1);
    for_each_row(model, [&](const Row& row) {
      const std::ptrdiff_t binaries = std::ranges::count_if(
          row.entries, [&](Entry entry) { return model.columns[entry.column].binary(); });
      for (const Entry& entry : row.entries) {
        if (binaries > most_binaries[entry.column]) {
          most_binaries[entry.column] = binaries;
          relaxes_[entry.column] = entry.weight < 0;
        }
      }
    });
  }

  /// The side to try first; nothing if the solved tableau's point is integral. `gap` is the
  /// distance to the cutoff.
  std::optional<Branch> choose(Tableau& tableau, double gap) const {
    std::optional<BranchScore> best;
    for (std::size_t i = 0; i < tableau.basic().size(); ++i) {
      const Tableau::Variable& variable = tableau.basic()[i];
      if (!variable.is_column() || !model_->columns[variable.index].integer) {
        continue;
      }
      const double value = std::clamp(variable.value, variable.lower, variable.upper);
      const double fraction = value - std::floor(value);
      if (fraction < tolerance_ || fraction > 1 - tolerance_) {
        continue;
      }
      const BranchScore rating = rate({variable.index, value}, tableau.penalties(i), gap);
      if (!best || rating.score > best->score) {
        best = rating;
      }
    }
    return best ? std::optional(best->first) : std::nullopt;
  }

  void record(const Branch& branch, double rise) { pseudocosts_.record(branch, rise); }

 private:
  BranchScore rate(const Branch& branch, std::pair<double, double> penalties, double gap) const {
    const auto rise = [&](bool up, double penalty) {
      return std::min(penalty, 2 * gap) +
             pseudocosts_.expect({branch.column, branch.value, up}) / 2;
    };
    BranchScore rating =
        BranchScore::of(branch, rise(false, penalties.first), rise(true, penalties.second));
    // Days sent and received mostly follow from the binaries, so they go last, and towards slack.
    if (const Column& column = model_->columns[branch.column]; !column.binary()) {
      rating.score *= 1e-4;
      rating.first.up = column.cost == 0 ? relaxes_[branch.column] : rating.first.up;
    }
    return rating;
  }

  const Milp* model_;
  double tolerance_;
  Pseudocosts pseudocosts_;
  std::vector<bool> relaxes_;  ///< Whether raising a column relaxes its row with the most binaries.
};

class DenseTree {
 public:
  DenseTree(const Milp& model, const DenseSettings& settings)
      : model_(&model),
        settings_(&settings),
        node_(model),
        brancher_(model),
        point_(model.columns.size()),
        entries_(count_entries(model)) {
    set_cutoff(settings.cutoff);
    for (std::size_t i = 0; i < model.rows.size(); ++i) {
      permanent_.push_back(model.rows[i].entries.size() > longest_lazy_row);
      if (!permanent_.back()) {
        lazy_.push_back(i);
      }
    }
  }

  DenseOutcome run() {
    Tableau& root = level(0);
    root.reset(model_->columns);
    root.write(point_);
    for (std::size_t i = 0; i < permanent_.size(); ++i) {
      if (permanent_[i]) {
        root.add_row(model_->rows[i], i, point_);
      }
    }
    outcome_.exhausted = outcome_.proved = true;
    if (solve(root) && cut(root, settings_->root_cut_rounds)) {
      descend(0, 1);
    }
    count_work(root);
    return outcome_;
  }

 private:
  /// The tableau of a depth. They are kept between searches, to reuse their memory.
  static Tableau& level(std::size_t depth) {
    thread_local std::deque<Tableau> levels;
    levels.resize(std::max(levels.size(), depth + 1));
    return levels[depth];
  }

  void set_cutoff(double cutoff) { cutoff_ = std::min(cutoff - model_->offset, node_.ceiling()); }

  void count_work(Tableau& tableau) {
    outcome_.work += 1.5 * static_cast<double>(tableau.take_work() + node_.take_work());
  }

  bool gives_up() const {
    return outcome_.work > settings_->work * (0.2 + 10 * done_) ||
           outcome_.nodes > settings_->most_nodes || (settings_->stop && settings_->stop());
  }

  /// Searches below the solved tableau of that depth, which is about `weight` of the whole tree.
  // NOLINTNEXTLINE(misc-no-recursion): at most deepest_dense_node levels.
  void descend(std::size_t depth, double weight) {
    Tableau& tableau = level(depth);
    Tableau& child = level(depth + 1);
    while (outcome_.exhausted) {
      std::optional<Branch> branch = brancher_.choose(tableau, cutoff_ - tableau.objective());
      if (!branch) {
        take_leaf(tableau);
        return;
      }
      if (depth == deepest_dense_node || gives_up()) {
        outcome_.exhausted = outcome_.proved = false;
        return;
      }
      const Subproblem::Mark mark = node_.mark();
      const double done = done_;
      child.copy_from(tableau, permanent_);
      if (take(child, *branch)) {
        const std::size_t free = free_columns_;
        const double work = outcome_.work;
        descend(depth + 1, weight * first_side_share);
        if (CutPolicy* policy = settings_->cut_policy) {
          policy->note_subtree(free, outcome_.work - work);
        }
      }
      node_.go_back(mark);
      done_ = done + weight * first_side_share;
      weight *= 1 - first_side_share;
      branch->up = !branch->up;
      if (!outcome_.exhausted || !take(tableau, *branch)) {
        return;
      }
    }
  }

  /// False if that side is closed.
  bool take(Tableau& tableau, const Branch& branch) {
    ++outcome_.nodes;
    const Tableau::Variable& restricted = tableau.restrict(branch);
    node_.set_bounds(branch.column, restricted.lower, restricted.upper);
    const double before = tableau.objective();
    const bool open = solve(tableau);
    if (open || cutoff_ < node_.ceiling()) {
      brancher_.record(branch, (open ? tableau.objective() : cutoff_) - before);
    }
    count_work(tableau);
    if (CutPolicy* policy = settings_->cut_policy) {
      policy->note_branch(share_of_gap(before, open, tableau));
    }
    return open && cut_if_it_pays(tableau);
  }

  double share_of_gap(double before, bool open, const Tableau& tableau) const {
    return open && before < cutoff_
               ? std::max(0.0, tableau.objective() - before) / (cutoff_ - before)
               : 1;
  }

  /// False if the cuts close the node.
  bool cut_if_it_pays(Tableau& tableau) {
    CutPolicy* policy = settings_->cut_policy;
    const std::size_t free = free_columns_;
    const int rounds = policy != nullptr ? policy->rounds(free) : 0;
    if (rounds == 0) {
      return true;
    }
    const double before = tableau.objective();
    const double work = outcome_.work;
    const bool open = cut(tableau, rounds);
    count_work(tableau);
    policy->note_cuts(free, share_of_gap(before, open, tableau), outcome_.work - work);
    return open;
  }

  /// Solves the relaxation with every row that it needs, and fixes by reduced costs. False if the
  /// node is closed, or has to be left.
  bool solve(Tableau& tableau) {
    // The safe bound is a little lower than the tableau's objective.
    const double clear = cutoff_ + node_.noise();
    Tableau::Verdict verdict = tableau.solve(clear, most_dense_steps);
    for (int round = 0; verdict == Tableau::Verdict::optimal; ++round) {
      tableau.write(point_);
      if (!add_violated_rows(tableau)) {
        break;
      }
      verdict = round < most_row_rounds ? tableau.solve(clear, most_dense_steps)
                                        : Tableau::Verdict::stalled;
    }
    const double gap = safe_gap(tableau);
    if (gap > 0 && verdict == Tableau::Verdict::optimal) {
      free_columns_ = node_.fix_by_reduced_costs(gap, tableau);
      return true;
    }
    outcome_.proved = outcome_.proved && gap <= 0;
    return false;
  }

  double safe_gap(const Tableau& tableau) {
    tableau.read_duals(duals_);
    return cutoff_ - node_.safe_bound(duals_);
  }

  bool add_violated_rows(Tableau& tableau) {
    const std::size_t before = tableau.basic().size();
    for (const std::size_t i : lazy_) {
      const Row& row = model_->rows[i];
      if (activity(row, point_) > row.limit + (row.integral ? 0.01 : 1e-6)) {
        tableau.add_row(row, i, point_);
      }
    }
    outcome_.work += static_cast<double>(3 * lazy_.size());
    if (!model_->reserves.empty()) {
      add_cuts(tableau, violated_rows(*model_, node_.columns(), point_));
      outcome_.work += static_cast<double>(3 * entries_);
    }
    return tableau.basic().size() > before;
  }

  void add_cuts(Tableau& tableau, std::vector<Row> cuts) {
    for (Row& cut : cuts) {
      const std::size_t index = node_.add_cut(std::move(cut));
      tableau.add_row(node_.row(index), index, point_);
    }
  }

  /// False if the cuts close the node.
  bool cut(Tableau& tableau, int rounds) {
    for (int round = 0; round < rounds; ++round) {
      std::vector<Row> cuts = find_cuts(*model_, node_.columns(), point_);
      outcome_.work += static_cast<double>(40 * entries_);
      if (cuts.empty()) {
        break;
      }
      add_cuts(tableau, std::move(cuts));
      if (!solve(tableau)) {
        return false;
      }
    }
    return true;
  }

  void take_leaf(const Tableau& tableau) {
    Point plan = point_;
    for (std::size_t j = 0; j < plan.size(); ++j) {
      plan[j] = model_->columns[j].integer ? std::round(plan[j]) : plan[j];
    }
    set_cutoff(settings_->on_plan(plan));
    outcome_.proved = outcome_.proved && safe_gap(tableau) <= 0;
  }

  const Milp* model_;
  const DenseSettings* settings_;
  Subproblem node_;
  DenseBrancher brancher_;
  std::vector<bool> permanent_;
  std::vector<std::size_t> lazy_;
  std::vector<RowDual> duals_;
  Point point_;  ///< Of the tableau that was solved last.
  std::size_t entries_;
  double cutoff_ = infinity;  ///< Without the offset, and never infinite.
  std::size_t free_columns_ = 0;
  double done_ = 0;  ///< An estimate of the share of the tree that is closed.
  DenseOutcome outcome_;
};

}  // namespace

bool fits_densely(const Milp& model) {
  const auto permanent = std::ranges::count_if(
      model.rows, [](const Row& row) { return row.entries.size() > longest_lazy_row; });
  return model.columns.size() <= 400 && permanent + std::ssize(model.reserves) <= 200;
}

DenseOutcome search_densely(const Milp& model, const DenseSettings& settings) {
  return DenseTree(model, settings).run();
}

}  // namespace relplan::glpk
