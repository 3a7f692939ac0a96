#include "runners/solvers/builtin/dense/subproblem.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace relplan::glpk {

Subproblem::Subproblem(const Milp& model)
    : model_(&model), columns_(model.columns), bound_(columns_, 0) {
  for (const Column& column : columns_) {
    ceiling_ += std::max(column.cost * column.lower, column.cost * column.upper);
  }
  ceiling_ += 1e-6 * bound_.cost_magnitude();
  for (const Row& own : model.rows) {
    magnitudes_.push_back(bound_.magnitude(own));
  }
}

const Row& Subproblem::row(std::size_t index) const {
  return index < model_->rows.size() ? model_->rows[index] : cuts_[index - model_->rows.size()];
}

std::size_t Subproblem::add_cut(Row cut) {
  magnitudes_.push_back(bound_.magnitude(cut));
  cuts_.push_back(std::move(cut));
  return magnitudes_.size() - 1;
}

void Subproblem::set_bounds(std::size_t column, double lower, double upper) {
  trail_.emplace_back(column, columns_[column]);
  columns_[column].lower = lower;
  columns_[column].upper = upper;
}

void Subproblem::go_back(Mark mark) {
  for (; trail_.size() > mark.changes; trail_.pop_back()) {
    columns_[trail_.back().first] = trail_.back().second;
  }
  cuts_.resize(mark.cuts);
  magnitudes_.resize(model_->rows.size() + mark.cuts);
}

double Subproblem::safe_bound(const std::vector<RowDual>& duals) {
  bound_.clear();
  for (const auto& [index, dual] : duals) {
    const Row& binding = row(index);
    bound_.add_row(binding, dual, magnitudes_[index]);
    work_ += 5 + binding.entries.size() / 2;
  }
  work_ += columns_.size();
  // More than is needed. It decides whether a node that ties with the incumbent stays open, and so
  // which of several equal plans is found.
  const auto epsilons = static_cast<double>(columns_.size() + 2 * duals.size() + 8);
  return bound_.evaluate(columns_, epsilons * DBL_EPSILON);
}

std::size_t Subproblem::fix_by_reduced_costs(double gap, Tableau& tableau) {
  std::size_t free = 0;
  for (std::size_t k = 0; k < tableau.nonbasic().size(); ++k) {
    const Tableau::Variable& variable = tableau.nonbasic()[k];
    if (!variable.is_column() || variable.lower == variable.upper) {
      continue;
    }
    const Column& column = columns_[variable.index];
    const bool at_lower = variable.value == column.lower;
    const double cost = (at_lower ? 1 : -1) * bound_.reduced_costs()[variable.index];
    if (column.integer && cost * (column.upper - column.lower) > gap) {
      const double steps = std::floor(gap / cost);
      set_bounds(variable.index, at_lower ? column.lower : column.upper - steps,
                 at_lower ? column.lower + steps : column.upper);
      tableau.narrow(k, column.lower, column.upper);
    }
    free += column.fixed() ? 0 : 1;
  }
  work_ += 2 * tableau.nonbasic().size();
  return free;
}

}  // namespace relplan::glpk
