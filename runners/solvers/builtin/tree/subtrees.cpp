#include "runners/solvers/builtin/tree/subtrees.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "runners/solvers/builtin/dense/dense_tree.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"

namespace relplan::glpk {
namespace {

constexpr double subtree_work = 4e7;
constexpr int subtree_cut_rounds = 4;

}  // namespace

Subtrees::Subtrees(const PresolvedProblem& problem)
    : problem_(&problem),
      budget_(std::min(subtree_work, problem.incumbent->most_work() / 20)),
      suits_(std::ranges::all_of(problem.model().columns, [](const Column& column) {
        return std::isfinite(column.upper - column.lower);
      })) {}

bool Subtrees::close(const Lp& lp) {
  const double cutoff = problem_->incumbent->pruning_cutoff();
  const double gap = cutoff - lp.objective();
  if (!suits_ || gap >= limit_) {
    limit_ *= 1.002;
    return false;
  }
  Restriction node{problem_->model().columns};
  lp.read_bounds(node.columns);
  fix_by_reduced_costs(problem_->model(), lp.safe_bound(node.columns), cutoff, node);
  const double before = work_;
  const bool closed = search(std::move(node));
  if (!closed) {
    limit_ = 0.85 * gap;
  } else if (work_ - before < budget_) {
    limit_ = std::max(limit_, 1.1 * gap);
  }
  reach_ = std::max(reach_, closed ? gap : 0);
  return closed;
}

bool Subtrees::search(Restriction node) {
  work_ += static_cast<double>(100 * (count_entries(problem_->model()) + node.columns.size()));
  const std::optional<PresolvedProblem> part = problem_->narrowed(std::move(node));
  if (!part) {
    return true;
  }
  const Milp& model = part->model();
  if (!fits_densely(model)) {
    return false;
  }
  const auto on_plan = [&](const Point& point) {
    part->offer(point);
    return part->incumbent->pruning_cutoff();
  };
  const DenseOutcome outcome =
      search_densely(model, {.cutoff = part->incumbent->pruning_cutoff(),
                             .work = budget_,
                             .cut_policy = is_dense(model) ? nullptr : &cut_policy_,
                             .root_cut_rounds = subtree_cut_rounds,
                             .stop = [&] { return part->incumbent->finished(); },
                             .on_plan = on_plan});
  work_ += outcome.work;
  part->incumbent->count_nodes(outcome.nodes);
  return outcome.proved;
}

double Subtrees::take_work() { return std::exchange(work_, 0); }

}  // namespace relplan::glpk
