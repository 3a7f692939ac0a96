#include "runners/solvers/builtin/tree/tree.hpp"

#include <glpk.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/cuts/cuts.hpp"
#include "runners/solvers/builtin/dense/pseudocosts.hpp"
#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/lp/farkas.hpp"
#include "runners/solvers/builtin/presolve/reserves.hpp"
#include "runners/solvers/builtin/presolve/row_tightening.hpp"
#include "runners/solvers/builtin/tree/subtrees.hpp"

namespace relplan::glpk {
namespace {

/// GLPK walks its whole list of open nodes after every leaf. Past this many, go depth first.
constexpr int most_open_nodes = 2000;

constexpr std::size_t most_trial_rows = 150;
constexpr std::size_t trial_width = 200;
constexpr std::size_t most_candidates = 10;
constexpr int trial_steps = 20;

/// After this many trials of both sides, a column's averages are trusted.
constexpr double reliable_trials = 8;

/// Reliability branching. Small relaxations get strong branching on a dense tableau until a
/// column's pseudocosts are reliable; large ones go by pseudocosts alone.
class Brancher {
 public:
  explicit Brancher(std::size_t columns) : pseudocosts_(columns) {}

  /// `candidates` are the fractional columns of the solved `lp`, at least one. The side returned is
  /// the one to try first.
  Branch choose(const Lp& lp, std::vector<Branch> candidates, double cutoff) {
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
      BranchScore rating = pseudocosts_.rate(candidate);
      if (unreliable(candidate)) {
        const double up = strong_branch(node, {candidate.column, candidate.value, true}, cutoff);
        const double down = strong_branch(node, {candidate.column, candidate.value, false}, cutoff);
        rating = BranchScore::of(candidate, down, up);
      }
      if (rating.score > best.score) {
        best = rating;
      }
    }
    return best.score > 0 ? best.first : candidates.front();
  }

  void record(const Branch& branch, double rise) { pseudocosts_.record(branch, rise); }

 private:
  /// How much the relaxation rises on one side.
  double strong_branch(const Tableau& node, const Branch& branch, double cutoff) {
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

  Pseudocosts pseudocosts_;
  Tableau child_;
};

/// What is remembered of a node, for its children.
struct NodeRecord {
  Branch branch;
  double objective = 0;
};

class TreeSearch {
 public:
  TreeSearch(const PresolvedProblem& problem, Lp& lp, const TreeSettings& settings)
      : problem_(&problem),
        incumbent_(problem.incumbent),
        lp_(&lp),
        settings_(&settings),
        verifies_(settings.proves && !settings.plain && has_wide_rows(problem.model())),
        dense_(is_dense(problem.model())),
        needs_safe_bounds_(settings.proves && incumbent_->needs_safe_bounds()),
        tolerance_(integer_tolerance(problem.model())),
        brancher_(lp.column_count()),
        subtrees_(problem),
        local_(problem.model().columns),
        node_work_(static_cast<double>(40'000 + 150 * count_entries(problem.model()) +
                                       500 * lp.row_count())) {}

  bool run() {
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_ERR;
    options.tol_int = tolerance_;
    options.tol_obj = DBL_EPSILON;  // The cutoff has its own margin.
    options.pp_tech = settings_->plain || verifies_ || dense_ ? GLP_PP_NONE : GLP_PP_ALL;
    options.sr_heur = GLP_OFF;
    options.flip = settings_->plain ? GLP_OFF : GLP_ON;
    options.cb_info = this;
    options.cb_func = [](glp_tree* tree, void* self) {
      static_cast<TreeSearch*>(self)->on_event(tree);
    };
    const int code = glp_intopt(lp_->get(), &options);
    if (code != 0 && code != GLP_ESTOP) {
      throw SimplexFailure("GLPK's tree search failed with code " + std::to_string(code));
    }
    if (code == 0 && settings_->proves) {
      incumbent_->raise_bound(std::min(lowest_leaf_, cutoff()));
    }
    return code == 0;
  }

 private:
  void on_event(glp_tree* tree) {
    switch (glp_ios_reason(tree)) {
      case GLP_ISELECT:
        between_nodes(tree);
        break;
      case GLP_IPREPRO:
        before_relaxation(tree);
        break;
      case GLP_IROWGEN:
        update_pseudocosts(tree);
        if (!add_reserve_rows() && !prune_by_safe_bound()) {
          close_subtree();
        }
        break;
      case GLP_IBINGO:
        take_plan();
        break;
      case GLP_ICUTGEN:
        add_cuts();
        break;
      case GLP_IBRANCH:
        branch(tree);
        break;
      default:
        break;
    }
  }

  void between_nodes(glp_tree* tree) {
    if (settings_->proves) {
      incumbent_->count_nodes(1);
    }
    fresh_node_ = true;
    may_close_ = settings_->proves && !settings_->plain;
    may_cut_ = !settings_->plain && !dense_;
    if (progress_.work >= next_bound_at_ && settings_->proves) {
      next_bound_at_ = progress_.work + 32 * node_work_;
      const double open = glp_ios_node_bound(tree, glp_ios_best_node(tree));
      progress_.bound = std::min(open == -DBL_MAX ? -infinity : open, lowest_leaf_);
      incumbent_->raise_bound(progress_.bound - allowance());
    }
    if (incumbent_->finished() || (settings_->carry_on && !settings_->carry_on(progress_))) {
      glp_ios_terminate(tree);
      return;
    }
    if (const double told = cutoff() + allowance(); told < glpk_cutoff_) {
      glpk_cutoff_ = told;
      glp_ios_heur_sol(tree, lp_->cutoff_solution(told).data());
    }
    int open_nodes = 0;
    glp_ios_tree_size(tree, &open_nodes, nullptr, nullptr);
    if (open_nodes > most_open_nodes) {
      glp_ios_select_node(tree, glp_ios_prev_node(tree, 0));
    }
  }

  void before_relaxation(glp_tree* tree) {
    Lp::note_progress();
    progress_.work += node_work_;
    if (incumbent_->finished()) {
      glp_ios_terminate(tree);
    } else if (verifies_) {
      propagate_at_node();
      solve_node_verified(*lp_, glpk_cutoff_);
    }
  }

  /// Domain propagation in place of GLPK's own, which would change the node after it is verified.
  void propagate_at_node() {
    lp_->read_bounds(local_);
    for (const Row& row : problem_->model().rows) {
      propagate_bounds(row, local_);
    }
    for (std::size_t j = 0; j < local_.size(); ++j) {
      const Column& column = local_[j];
      if (column.lower <= column.upper && std::pair(column.lower, column.upper) != lp_->bounds(j)) {
        lp_->set_bounds(j, column.lower, column.upper);
      }
    }
  }

  void update_pseudocosts(glp_tree* tree) {
    const int parent = glp_ios_up_node(tree, glp_ios_curr_node(tree));
    if (std::exchange(fresh_node_, false) && parent != 0 && !settings_->plain) {
      auto [branch, objective] = records_[static_cast<std::size_t>(parent)];
      branch.up = lp_->bounds(branch.column).first > branch.value;
      brancher_.record(branch, lp_->objective() - objective);
    }
  }

  double cutoff() const {
    return settings_->proves ? incumbent_->pruning_cutoff() : incumbent_->cutoff();
  }
  double allowance() const { return needs_safe_bounds_ ? incumbent_->distrust_margin() : 0; }

  /// Takes the plan of a leaf before GLPK can, since it would prune by that without a margin. A
  /// node near the cutoff is closed only if its safe bound allows it. True if it was.
  bool prune_by_safe_bound() {
    if (!needs_safe_bounds_) {
      return false;
    }
    lp_->read_bounds(local_);
    Point point = lp_->values();
    bool is_leaf = true;
    for (std::size_t j = 0; j < point.size() && is_leaf; ++j) {
      if (const Column& column = local_[j]; column.integer) {
        const double value = std::clamp(point[j], column.lower, column.upper);
        point[j] = std::round(value);
        is_leaf = std::abs(point[j] - value) <= tolerance_;
      }
    }
    if (is_leaf) {
      incumbent_->accept(problem_->reduction.expand(point));
    }
    if (lp_->objective() >= cutoff() && lp_->safe_bound(local_).value >= cutoff()) {
      close_node();
      return true;
    }
    return false;
  }

  /// Makes GLPK prune the node, by adding an infeasible row.
  void close_node() { lp_->add_row({.limit = -1}); }

  bool add_reserve_rows() {
    if (problem_->model().reserves.empty()) {
      return false;
    }
    lp_->read_bounds(local_);
    const std::vector<Row> rows = violated_rows(problem_->model(), local_, lp_->values());
    for (const Row& row : rows) {
      lp_->add_row(row);
    }
    progress_.work += rows.empty() ? 0 : node_work_ / 2;
    return !rows.empty();
  }

  void close_subtree() {
    if (std::exchange(may_close_, false) && subtrees_.close(*lp_)) {
      close_node();
    }
    progress_.work += subtrees_.take_work();
    progress_.reach = subtrees_.reach();
  }

  void take_plan() {
    if (needs_safe_bounds_) {
      incumbent_->mark_inexact();
    }
    lowest_leaf_ = std::min(lowest_leaf_, lp_->objective());
    Point point(lp_->column_count());
    for (std::size_t j = 0; j < point.size(); ++j) {
      point[j] = glp_mip_col_val(lp_->get(), Lp::number(j));
    }
    if (settings_->proves) {
      incumbent_->accept(problem_->reduction.expand(point));
    } else {
      problem_->offer(point);
    }
  }

  void add_cuts() {
    if (!std::exchange(may_cut_, false)) {
      return;
    }
    lp_->read_bounds(local_);
    for (const Row& cut : find_cuts(problem_->model(), local_, lp_->values())) {
      lp_->add_row(cut);  // GLPK keeps it for this node's subtree, where these bounds hold.
    }
  }

  void branch(glp_tree* tree) {
    if (settings_->plain) {
      return;
    }
    std::vector<Branch> candidates;
    for (std::size_t j = 0; j < lp_->column_count(); ++j) {
      if (glp_ios_can_branch(tree, Lp::number(j)) != 0) {
        candidates.push_back({j, glp_get_col_prim(lp_->get(), Lp::number(j))});
      }
    }
    const Branch chosen = brancher_.choose(*lp_, std::move(candidates), cutoff());
    const auto node = static_cast<std::size_t>(glp_ios_curr_node(tree));
    records_.resize(std::max(records_.size(), node + 1));
    records_[node] = {chosen, lp_->objective()};
    glp_ios_branch_upon(tree, Lp::number(chosen.column), chosen.up ? GLP_UP_BRNCH : GLP_DN_BRNCH);
  }

  const PresolvedProblem* problem_;
  Incumbent* incumbent_;
  Lp* lp_;
  const TreeSettings* settings_;
  bool verifies_;
  bool dense_;  ///< Cuts and propagation at each node then cost more time than they save.
  bool needs_safe_bounds_;
  double tolerance_;
  Brancher brancher_;
  Subtrees subtrees_;
  std::vector<Column> local_;        ///< With the bounds of the current node.
  std::vector<NodeRecord> records_;  ///< By GLPK's node number.
  double node_work_;
  TreeProgress progress_;
  double next_bound_at_ = 0;
  bool may_cut_ = false;
  bool may_close_ = false;
  bool fresh_node_ = false;
  double glpk_cutoff_ = infinity;
  /// GLPK prunes by this too. Its tolerances can put it below the objective of the rounded plan.
  double lowest_leaf_ = infinity;
};

}  // namespace

bool search_tree(const PresolvedProblem& problem, Lp& lp, const TreeSettings& settings) {
  return TreeSearch(problem, lp, settings).run();
}

}  // namespace relplan::glpk
