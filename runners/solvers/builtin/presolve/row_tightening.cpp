#include "runners/solvers/builtin/presolve/row_tightening.hpp"

#include <cmath>

#include "runners/solvers/builtin/presolve/integral_scaling.hpp"

namespace relplan::glpk {
namespace {

/// Derived bounds beyond this would only harm the simplex method's accuracy.
constexpr double largest_bound = 1e9;

double least_term(const Entry& entry, const Column& column) {
  return entry.weight * (entry.weight > 0 ? column.lower : column.upper);
}

double greatest_term(const Entry& entry, const Column& column) {
  return entry.weight * (entry.weight > 0 ? column.upper : column.lower);
}

struct Range {
  double least = 0;  ///< Of the terms that are bounded below.
  int unbounded_terms = 0;
  double greatest = 0;
  double error = 0;  ///< Rounding cannot have moved these sums by more; 0 when they are exact.
};

Range range_of(const Row& row, const std::vector<Column>& columns) {
  Range range;
  double magnitude = std::abs(row.limit);
  for (const Entry& entry : row.entries) {
    const double least = least_term(entry, columns[entry.column]);
    const double greatest = greatest_term(entry, columns[entry.column]);
    if (std::isfinite(least)) {
      range.least += least;
      magnitude += std::abs(least);
    } else {
      ++range.unbounded_terms;
    }
    range.greatest += greatest;
    magnitude += std::isfinite(greatest) ? std::abs(greatest) : 0;
  }
  range.error = row.integral && magnitude < exact_limit ? 0 : 1e-11 * (1 + magnitude);
  return range;
}

bool tighten_bounds(const Row& row, const Range& range, std::vector<Column>& columns) {
  bool changed = false;
  for (const Entry& entry : row.entries) {
    Column& column = columns[entry.column];
    const double own = least_term(entry, column);
    if (!column.integer || range.unbounded_terms > (std::isfinite(own) ? 0 : 1)) {
      continue;
    }
    const double slack = row.limit + range.error - (range.least - (std::isfinite(own) ? own : 0));
    const double most = std::floor(slack / std::abs(entry.weight));
    if (std::abs(most) > largest_bound) {
      continue;
    }
    if (entry.weight > 0 && most < column.upper) {
      column.upper = most;
      changed = true;
    } else if (entry.weight < 0 && -most > column.lower) {
      column.lower = -most;
      changed = true;
    }
  }
  return changed;
}

/// Coefficient tightening: no weight need exceed the amount by which the row can be violated.
bool tighten_weights(Row& row, double excess, const std::vector<Column>& columns) {
  bool changed = false;
  for (Entry& entry : row.entries) {
    if (std::abs(entry.weight) > excess) {
      const Column& column = columns[entry.column];
      const double weight = std::copysign(excess, entry.weight);
      row.limit -= (entry.weight - weight) * (weight > 0 ? column.upper : column.lower);
      entry.weight = weight;
      changed = true;
    }
  }
  divide_by_common_factor(row);
  return changed;
}

}  // namespace

void propagate_bounds(const Row& row, std::vector<Column>& columns) {
  tighten_bounds(row, range_of(row, columns), columns);
}

RowVerdict tighten_row(Row& row, std::vector<Column>& columns) {
  const Range range = range_of(row, columns);
  if (range.unbounded_terms == 0 && range.least > row.limit + range.error) {
    return RowVerdict::infeasible;
  }
  if (range.greatest <= row.limit + range.error) {
    return RowVerdict::redundant;
  }
  if (tighten_bounds(row, range, columns)) {
    return RowVerdict::tightened;
  }
  const bool exact = range.error == 0;
  return exact && tighten_weights(row, range.greatest - row.limit, columns) ? RowVerdict::tightened
                                                                            : RowVerdict::unchanged;
}

}  // namespace relplan::glpk
