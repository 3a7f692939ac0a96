#pragma once

#include "generator/model/release_model.hpp"

namespace relplan {

/// The largest decimal of which all coefficients are whole multiples, and the largest of them.
struct Grain {
  Decimal step;
  Decimal largest;

  void include(Decimal coefficient);
  /// Whether no coefficient is more than `steps` steps.
  bool within(std::int64_t steps) const { return largest.units() / steps <= step.units(); }
};
Grain grain_of(const Row& row);
Grain objective_grain(const LinearModel& model);

/// Whether every column of the row is integer.
bool is_integer_row(const Row& row, const LinearModel& model);

/// Divides a row by `step`, rounding every number down. On integer columns the row keeps all its
/// solutions, and gains none if `step` divides each coefficient.
void divide_down(Row& row, Decimal step);

/// Shrinks package models. A support is a requirement that earns nothing and that only its
/// dependents (packages, or requirements that require it) give a reason to select. A support with
/// one dependent is folded into that column; supports with the same dependents share a column.
/// `model.plan` follows, and the optimum stays the same.
void merge_supports(ReleaseModel& model);

/// The last step of the `tight` form: supports merged, and rows and objective in the smallest
/// integers.
void tighten(ReleaseModel& model);

}  // namespace relplan
