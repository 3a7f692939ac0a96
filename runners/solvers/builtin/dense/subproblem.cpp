#include "runners/solvers/builtin/dense/subproblem.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

namespace relplan::glpk {
namespace {

double reach_of(const Column& column) { return std::max(-column.lower, column.upper); }

}  // namespace

Subproblem::Subproblem(const Milp& model) : model_(&model), columns_(model.columns) {
  for (const Column& column : columns_) {
    costs_.push_back(column.cost);
    cost_magnitude_ += std::abs(column.cost) * reach_of(column);
    ceiling_ += std::max(column.cost * column.lower, column.cost * column.upper);
  }
  ceiling_ += 1e-6 * cost_magnitude_;
  for (const Row& own : model.rows) {
    magnitudes_.push_back(magnitude(own));
  }
}

const Row& Subproblem::row(std::size_t index) const {
  return index < model_->rows.size() ? model_->rows[index] : cuts_[index - model_->rows.size()];
}

std::size_t Subproblem::add_cut(Row cut) {
  magnitudes_.push_back(magnitude(cut));
  cuts_.push_back(std::move(cut));
  return magnitudes_.size() - 1;
}

void Subproblem::set_bounds(std::size_t column, double lower, double upper) {
  Column& own = columns_[column];
  trail_.push_back({column, std::exchange(own.lower, lower), std::exchange(own.upper, upper)});
}

void Subproblem::go_back(Mark mark) {
  for (; trail_.size() > mark.changes; trail_.pop_back()) {
    const Change& change = trail_.back();
    columns_[change.column].lower = change.lower;
    columns_[change.column].upper = change.upper;
  }
  cuts_.resize(mark.cuts);
  magnitudes_.resize(model_->rows.size() + mark.cuts);
}

double Subproblem::safe_bound(const std::vector<Price>& prices) {
  reduced_costs_ = costs_;
  double bound = 0;
  double size = cost_magnitude_;
  for (const auto& [index, price] : prices) {
    const Row& priced = row(index);
    bound -= price * priced.limit;
    size += price * magnitudes_[index];
    for (const Entry& entry : priced.entries) {
      reduced_costs_[entry.column] += price * entry.weight;
    }
    work_ += 5 + priced.entries.size() / 2;
  }
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    bound += std::min(reduced_costs_[j] * columns_[j].lower, reduced_costs_[j] * columns_[j].upper);
  }
  work_ += columns_.size();
  // A term passes through at most this many roundings, each of half an epsilon. The other half
  // covers moving a column to its other bound, as reduced-cost fixing does.
  const auto roundings = static_cast<double>(columns_.size() + 2 * prices.size() + 8);
  return bound - roundings * DBL_EPSILON * size;
}

std::size_t Subproblem::fix_by_reduced_costs(double room, Tableau& tableau) {
  std::size_t free = 0;
  for (std::size_t k = 0; k < tableau.nonbasic().size(); ++k) {
    const Tableau::Variable& variable = tableau.nonbasic()[k];
    if (!variable.is_column() || variable.lower == variable.upper) {
      continue;
    }
    const Column& column = columns_[variable.index];
    const bool at_lower = variable.value == column.lower;
    const double cost = at_lower ? reduced_costs_[variable.index] : -reduced_costs_[variable.index];
    if (column.integer && cost * (column.upper - column.lower) > room) {
      const double steps = std::floor(room / cost);
      set_bounds(variable.index, at_lower ? column.lower : column.upper - steps,
                 at_lower ? column.lower + steps : column.upper);
      tableau.narrow(k, column.lower, column.upper);
    }
    free += column.fixed() ? 0 : 1;
  }
  work_ += 2 * tableau.nonbasic().size();
  return free;
}

std::uint64_t Subproblem::take_work() { return std::exchange(work_, 0); }

double Subproblem::magnitude(const Row& row) const {
  double sum = std::abs(row.limit);
  for (const Entry& entry : row.entries) {
    sum += std::abs(entry.weight) * reach_of(model_->columns[entry.column]);
  }
  return sum;
}

}  // namespace relplan::glpk
