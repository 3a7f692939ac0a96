#include "generator/model/tighten.hpp"

#include <algorithm>

namespace relplan {
namespace {

/// Solvers read doubles, which hold no larger whole numbers exactly.
constexpr std::int64_t exact_in_double = 1'000'000'000'000'000;

bool scale_row_to_integers(Row& row, const LinearModel& model) {
  if (row.sense != Sense::at_most || row.terms.empty() || !is_integer_row(row, model)) {
    return false;
  }
  Grain grain = grain_of(row);
  grain.largest = std::max(grain.largest, row.bound.abs());
  if (!grain.within(exact_in_double) || (grain.step == 1 && row.bound.is_whole())) {
    return false;
  }
  divide_down(row, grain.step);
  return true;
}

}  // namespace

void Grain::include(Decimal coefficient) {
  step = common_factor(step, coefficient);
  largest = std::max(largest, coefficient.abs());
}

Grain grain_of(const Row& row) {
  Grain grain;
  for (const Term& term : row.terms) {
    grain.include(term.coefficient);
  }
  return grain;
}

Grain objective_grain(const LinearModel& model) {
  Grain grain;
  for (const Column& column : model.columns) {
    grain.include(column.objective * column.step);
  }
  return grain;
}

bool is_integer_row(const Row& row, const LinearModel& model) {
  return std::ranges::none_of(row.terms, [&](const Term& term) {
    return model.columns[term.column].domain == Domain::continuous;
  });
}

void divide_down(Row& row, Decimal step) {
  for (Term& term : row.terms) {
    term.coefficient = term.coefficient.divided_by(step, 0, Rounding::down);
  }
  std::erase_if(row.terms, [](const Term& term) { return term.coefficient.is_zero(); });
  row.bound = row.bound.divided_by(step, 0, Rounding::down);
  row.unit = row.unit * step;
}

void tighten(ReleaseModel& model) {
  merge_supports(model);
  // Scaling reads only the rows and columns, so it holds whatever they mean.
  bool any_row = false;
  for (Row& row : model.linear.rows) {
    any_row = scale_row_to_integers(row, model.linear) || any_row;
  }
  if (any_row) {
    model.reformulations.push_back(
        {"Rows of integer columns are divided by the common factor of their coefficients, and "
         "their right side is rounded down.",
         "The left side is then a whole number, so the fraction that is cut off could never be "
         "used."});
  }
  const Grain grain = objective_grain(model.linear);
  if (!grain.step.is_zero() && grain.step != 1 && grain.within(exact_in_double)) {
    for (Column& column : model.linear.columns) {
      column.objective = column.objective.divided_by(grain.step, 0);
    }
    model.linear.objective_scale = grain.step;
    model.reformulations.push_back(
        {"The objective is divided by " + model.linear.objective_scale.to_string() +
             ", the common factor of its coefficients.",
         "Dividing by a positive number keeps the order of plans, and lets the solver round its "
         "bounds to whole numbers."});
  }
}

}  // namespace relplan
