#include "runners/solvers/builtin/lp/safe_bound.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

namespace relplan::glpk {
namespace {

/// Far more than the relative error of any sum of magnitudes.
constexpr double magnitude_margin = 1.01;

/// A row with its dual value.
using BindingRows = std::vector<std::pair<const Row*, double>>;

/// The magnitude of the limit and of the row's greatest activity, or else of its least. It may be
/// infinite.
double activity_magnitude(const Row& row, const std::vector<Column>& columns, bool greatest) {
  double sum = std::abs(row.limit);
  for (const auto& [j, weight] : row.entries) {
    sum += std::abs(weight * ((weight > 0) == greatest ? columns[j].upper : columns[j].lower));
  }
  return magnitude_margin * sum;
}

/// A basic column's reduced cost is zero only up to rounding, so it needs finite bounds. This gives
/// continuous columns upper bounds that leave the optimum over these rows unchanged. One whose cost
/// is not negative need not pass the value at which all rows that it relaxes are redundant (dual
/// bound strengthening); any other takes the bound that a row implies.
void bound_continuous_columns(std::vector<Column>& columns, const BindingRows& rows) {
  const auto lacks_bound = [](const Column& column) {
    return column.upper == infinity && !column.integer && std::isfinite(column.lower);
  };
  for (bool found = true; found && std::ranges::any_of(columns, lacks_bound);) {
    std::vector<double> needed(columns.size());
    std::vector<double> implied(columns.size(), infinity);
    for (const auto& [row, dual] : rows) {
      const double greatest = activity_magnitude(*row, columns, true);
      const double least = activity_magnitude(*row, columns, false);
      for (const auto& [j, weight] : row->entries) {
        if (weight < 0) {
          needed[j] = std::max(needed[j], greatest / -weight);
        } else {
          implied[j] = std::min(implied[j], least / weight);
        }
      }
    }
    found = false;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (Column& column = columns[j]; lacks_bound(column)) {
        column.upper =
            std::max(column.lower, column.cost < 0 ? implied[j] : std::min(needed[j], implied[j]));
        found = found || column.upper < infinity;
      }
    }
  }
}

}  // namespace

SafeBound::SafeBound(const std::vector<Column>& columns, double offset)
    : offset_(offset), cost_magnitude_(std::abs(offset)) {
  // With 1 in place of infinity, the bound's error also covers that of the column's reduced cost.
  const auto extent = [](double bound) { return std::isfinite(bound) ? std::abs(bound) : 1; };
  for (const Column& column : columns) {
    if (!std::isfinite(column.upper - column.lower)) {
      unbounded_.push_back(costs_.size());
    }
    costs_.push_back(column.cost);
    extents_.push_back(std::max(extent(column.lower), extent(column.upper)));
    cost_magnitude_ += std::abs(column.cost) * extents_.back();
  }
  clear();
}

double SafeBound::magnitude(const Row& row) const {
  double sum = std::abs(row.limit);
  for (const Entry& entry : row.entries) {
    sum += std::abs(entry.weight) * extents_[entry.column];
  }
  return sum;
}

void SafeBound::clear() {
  reduced_costs_ = costs_;
  constant_ = offset_;
  total_magnitude_ = cost_magnitude_;
  row_count_ = 0;
}

void SafeBound::add_row(const Row& row, double dual, double row_magnitude) {
  constant_ -= dual * row.limit;
  total_magnitude_ += dual * row_magnitude;
  ++row_count_;
  for (const Entry& entry : row.entries) {
    reduced_costs_[entry.column] += dual * entry.weight;
  }
}

double SafeBound::evaluate(const std::vector<Column>& columns, double least_share) {
  // Summed in blocks, a term passes through far fewer roundings than there are columns.
  constexpr std::size_t block = 32;
  double sum = 0;
  for (std::size_t first = 0; first < columns.size(); first += block) {
    double part = 0;
    for (std::size_t j = first, end = std::min(first + block, columns.size()); j < end; ++j) {
      part += std::min(reduced_costs_[j] * columns[j].lower, reduced_costs_[j] * columns[j].upper);
    }
    sum += part;
  }
  // Each rounding is of half an epsilon. The last 16 cover the products, the final sums and the
  // arithmetic of reduced-cost fixing.
  const std::size_t roundings =
      row_count_ + std::min(block, columns.size()) + columns.size() / block + 16;
  const double share = magnitude_margin * static_cast<double>(roundings) * (DBL_EPSILON / 2);
  const double error = std::max(share, least_share) * total_magnitude_;
  for (const std::size_t j : unbounded_) {
    if (std::abs(reduced_costs_[j]) <= error) {
      return -infinity;
    }
    reduced_costs_[j] -= std::copysign(error, reduced_costs_[j]);
  }
  const double bound = constant_ + sum - error;
  return std::isfinite(bound) ? bound : -infinity;
}

DualBound dual_bound(const Milp& model, std::vector<double> duals, std::span<const Row> cuts) {
  BindingRows rows;
  const auto collect = [&](std::span<const Row> part, std::size_t first) {
    for (std::size_t i = 0; i < part.size(); ++i) {
      if (duals[first + i] > 0) {
        rows.emplace_back(&part[i], duals[first + i]);
      }
    }
  };
  collect(model.rows, 0);
  collect(cuts, duals.size() - cuts.size());
  std::vector<Column> columns = model.columns;
  bound_continuous_columns(columns, rows);
  SafeBound bound(columns, model.offset);
  for (const auto& [row, dual] : rows) {
    bound.add_row(*row, dual, bound.magnitude(*row));
  }
  return {bound.evaluate(columns), std::move(duals), bound.reduced_costs()};
}

void fix_by_reduced_costs(const Milp& model, const DualBound& bound, double cutoff,
                          Restriction& part) {
  const double gap = std::max(0.0, cutoff - bound.value) * (1 + 1e-6) + 1e-6;
  if (!std::isfinite(gap)) {
    return;
  }
  for (std::size_t i = 0; i < std::min(model.rows.size(), bound.duals.size()); ++i) {
    const Row& row = model.rows[i];
    if (row.integral && bound.duals[i] > gap && is_implication(row, part.columns)) {
      part.rows.push_back(implication(prerequisite_of(row), dependent_of(row)));
    }
  }
  for (std::size_t j = 0; j < part.columns.size(); ++j) {
    Column& column = part.columns[j];
    const double reduced = bound.reduced_costs[j];
    if (!column.integer || std::abs(reduced) < 1e-6 * std::max(gap, 1.0)) {
      continue;
    }
    const double steps = std::floor(gap / std::abs(reduced));
    if (reduced > 0) {
      column.upper = std::min(column.upper, column.lower + steps);
    } else {
      column.lower = std::max(column.lower, column.upper - steps);
    }
  }
}

}  // namespace relplan::glpk
