#include "runners/solvers/builtin/lp/dual_bound.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace relplan::glpk {

DualBound dual_bound(const Milp& model, std::vector<double> duals) {
  const std::size_t count = model.columns.size();
  std::vector<double> reduced(count);
  std::vector<double> sizes(count);  // Of the terms in each reduced cost, for its rounding error.
  for (std::size_t j = 0; j < count; ++j) {
    reduced[j] = model.columns[j].cost;
    sizes[j] = std::abs(reduced[j]);
  }
  long double value = model.offset;
  double size = std::abs(model.offset);
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    value -= duals[i] * model.rows[i].limit;
    size += std::abs(duals[i] * model.rows[i].limit);
    for (const Entry& entry : model.rows[i].entries) {
      reduced[entry.column] += duals[i] * entry.weight;
      sizes[entry.column] += std::abs(duals[i] * entry.weight);
    }
  }
  for (std::size_t j = 0; j < count; ++j) {
    const double cheaper = reduced[j] > 0 ? model.columns[j].lower : model.columns[j].upper;
    if (!std::isfinite(cheaper) && std::abs(reduced[j]) <= 1e-12 * (1 + sizes[j])) {
      reduced[j] = 0;  // A basic column without a bound: what is left is rounding.
    } else if (std::isfinite(cheaper)) {
      value += reduced[j] * cheaper;
      size += sizes[j] * std::abs(cheaper);
    } else {
      return {.duals = std::move(duals), .reduced_costs = std::vector<double>(count)};
    }
  }
  return {.value = static_cast<double>(value) - 1e-14 * size,
          .duals = std::move(duals),
          .reduced_costs = std::move(reduced)};
}

void fix_by_reduced_costs(Milp& model, std::size_t rows, const DualBound& bound, double cutoff) {
  const double room = std::max(0.0, cutoff - bound.value) * (1 + 1e-6) + 1e-6;
  if (!std::isfinite(room)) {
    return;
  }
  for (std::size_t i = 0; i < rows; ++i) {
    const Row& row = model.rows[i];
    if (row.whole && bound.duals[i] > room && is_implication(row, model.columns)) {
      model.rows.push_back(implication(prerequisite_of(row), dependent_of(row)));
    }
  }
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    Column& column = model.columns[j];
    const double reduced = bound.reduced_costs[j];
    if (!column.integer || std::abs(reduced) < 1e-6 * std::max(room, 1.0)) {
      continue;
    }
    const double steps = std::floor(room / std::abs(reduced));
    if (reduced > 0) {
      column.upper = std::min(column.upper, column.lower + steps);
    } else {
      column.lower = std::max(column.lower, column.upper - steps);
    }
  }
}

}  // namespace relplan::glpk
