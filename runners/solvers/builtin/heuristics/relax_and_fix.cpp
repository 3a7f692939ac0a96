#include "runners/solvers/builtin/heuristics/relax_and_fix.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <utility>

namespace relplan::glpk {

RelaxAndFix::RelaxAndFix(const PresolvedProblem& problem, const std::vector<int>& stages,
                         std::vector<double> duals, std::uint64_t seed, Search search)
    : problem_(&problem),
      duals_(std::move(duals)),
      search_(std::move(search)),
      last_stage_(std::ranges::max(stages)),
      seed_(1000 * seed) {
  stages_.assign(problem.model().columns.size(), last_stage_);
  for (std::size_t j = 0; j < stages.size(); ++j) {
    if (const std::optional<std::size_t> column = problem.reduction.sources[j].column) {
      stages_[*column] = std::min(stages_[*column], stages[j]);
    }
  }
}

double RelaxAndFix::run(double work) {
  std::vector<Column> columns = problem_->model().columns;
  double spent = 0;
  settled_ = true;
  for (int stage = 0; stage <= last_stage_; ++stage) {
    const Milp part = priced(columns, stage);
    const double own =
        std::max((work - spent) / (last_stage_ - stage + 1), work / (last_stage_ + 1) / 2);
    Incumbent best(part, false, {.work = own, .within = problem_->incumbent});
    if (const std::optional<Point> known = problem_->best_point()) {
      best.offer(*known);
    }
    search_(part, best, ++seed_);
    spent += best.work() + static_cast<double>(1000 * count_entries(part));
    settled_ = settled_ && best.proved();
    const std::optional<Point> point = best.point();
    if (!point) {
      break;
    }

    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (stages_[j] == stage && columns[j].integer) {
        columns[j].lower = columns[j].upper = (*point)[j];
      }
    }
    if (stage == last_stage_) {
      problem_->offer(*point);
    }
  }
  return spent;
}

int RelaxAndFix::stage_of(const Row& row) const {
  int stage = 0;
  for (const Entry& entry : row.entries) {
    stage = std::max(stage, stages_[entry.column]);
  }
  return stage;
}

Milp RelaxAndFix::priced(const std::vector<Column>& columns, int stage) const {
  constexpr std::size_t longest_kept_row = 2;
  const Milp& model = problem_->model();
  Milp part{.columns = columns};
  // A later reserve is priced through its `capacity_cut`.
  std::ranges::copy_if(model.reserves, std::back_inserter(part.reserves),
                       [&](const Reserve& reserve) { return stage_of(reserve.row) <= stage; });
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const Row& row = model.rows[i];
    if (row.entries.size() <= longest_kept_row || stage_of(row) <= stage) {
      part.rows.push_back(row);
      continue;
    }
    for (const Entry& entry : row.entries) {
      part.columns[entry.column].cost += duals_[i] * entry.weight;
    }
  }
  for (Column& column : part.columns) {
    // A rounding error in a zero cost could make the relaxation unbounded.
    column.cost = std::abs(column.cost) < 1e-7 ? 0 : column.cost;
  }
  return part;
}

}  // namespace relplan::glpk
