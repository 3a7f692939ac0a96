#include "runners/solve/guard/guarded_model.hpp"

#include <algorithm>
#include <functional>

#include "generator/model/tighten.hpp"

namespace relplan {
namespace {

/// Solvers' tolerances are about 1e-7 of a row's size.
constexpr std::int64_t trusted_steps = 1'000'000;
constexpr Int128 digit_base = 1000;

constexpr Symbol carry_symbol{"carry", "c[n]", "c_n",
                              "the carry out of one group of a row's digits"};

constexpr Family digits_family{
    .name = "digits",
    .equation = "",
    .source = "Not in the paper: a repair for solvers' tolerances.",
    .meaning = "One group of three digits of a row that is stated as a long addition.",
    .plain = "sum_j a[n,j] v[j] + c[n-1] - 1000 c[n] <= b[n]",
    .latex = R"(\sum_j a_{nj} v_j + c_{n-1} - 1000 c_n \le b_n)"};

Int128 floor_quotient(Int128 dividend, Int128 divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

Decimal integer_decimal(Int128 value) {
  constexpr std::int64_t billion = 1'000'000'000;
  return Decimal(static_cast<std::int64_t>(value / billion)) * billion +
         static_cast<std::int64_t>(value % billion);
}

Int128 upper_of(const LinearModel& model, std::uint32_t column) {
  return model.columns[column].upper.value().to_int64();
}

/// Adds a row of integer columns, split by digits with carries, lowest digits first.
void add_digit_rows(const Row& row, LinearModel& model) {
  const Int128 step = std::max<Int128>(grain_of(row).step.units(), 1);
  std::vector<std::pair<Variable, Int128>> rest;
  for (const Term& term : row.terms) {
    rest.emplace_back(Variable{term.column}, term.coefficient.units() / step);
  }
  Int128 bound = floor_quotient(row.bound.units(), step);
  std::optional<Variable> carry_in;
  for (;;) {
    Expression digits = carry_in ? Expression(*carry_in) : Expression();
    Int128 least = 0;
    Int128 most = carry_in ? upper_of(model, carry_in->index) : 0;
    for (auto& [variable, coefficient] : rest) {
      const Int128 digit = coefficient % digit_base;
      coefficient /= digit_base;
      digits.add(integer_decimal(digit), variable);
      (digit < 0 ? least : most) += digit * upper_of(model, variable.index);
    }
    std::erase_if(rest, [](const auto& term) { return term.second == 0; });
    const Subjects about{numbered(static_cast<std::uint32_t>(model.rows.size()))};
    if (rest.empty()) {
      model.add_row(digits_family, about, row.where,
                    digits <= integer_decimal(std::clamp(bound, least - 1, most)));
      return;
    }
    // The carry is the least whole c with digits - 1000 c <= the bound's lowest digits. It is
    // counted from its least value, since columns start at zero.
    const Int128 bound_above = floor_quotient(bound, digit_base);
    const Int128 bound_digits = bound - bound_above * digit_base;
    const Int128 least_carry = -floor_quotient(bound_digits - least, digit_base);
    const Int128 most_carry = -floor_quotient(bound_digits - most, digit_base);
    carry_in = model.add_column({&carry_symbol, about, Domain::integer,
                                 integer_decimal(most_carry - least_carry), row.where});
    digits.add(integer_decimal(-digit_base), *carry_in);
    model.add_row(digits_family, about, row.where,
                  digits <= integer_decimal(bound_digits + digit_base * least_carry));
    bound = bound_above - least_carry;
  }
}

bool is_too_fine(const Row& row) {
  return row.sense == Sense::at_most && !grain_of(row).within(trusted_steps);
}

/// Columns are never negative, so smaller coefficients keep every solution.
void round_outwards(Row& row, const LinearModel& model) {
  const Decimal largest = grain_of(row).largest;
  Decimal step = Decimal::from_units(1);
  while (!Grain{step, largest}.within(trusted_steps)) {
    step = step * 10;
  }
  if (is_integer_row(row, model)) {
    Decimal most;
    for (const Term& term : row.terms) {
      most += std::max<Decimal>(term.coefficient, 0) * model.columns[term.column].upper.value();
    }
    row.bound = std::min(row.bound, most);
    divide_down(row, step);
    return;
  }
  // Continuous columns have small whole coefficients, and stay as they are.
  for (Term& term : row.terms) {
    if (model.columns[term.column].domain != Domain::continuous) {
      term.coefficient = step * term.coefficient.divided_by(step, 0, Rounding::down);
    }
  }
  std::erase_if(row.terms, [](const Term& term) { return term.coefficient.is_zero(); });
}

}  // namespace

bool is_badly_scaled(const LinearModel& model) {
  const auto is_awkward = [](const Grain& grain) {
    constexpr std::int64_t largest_trusted = 1'000'000'000;
    return !grain.largest.is_zero() && (grain.step * 10'000 < 1 || grain.largest > largest_trusted);
  };
  return is_awkward(objective_grain(model)) ||
         std::any_of(model.rows.begin(), model.rows.end(), [&](const Row& row) {
           const Grain grain = grain_of(row);
           return is_awkward(grain) || !grain.within(trusted_steps);
         });
}

GuardedModel::GuardedModel(ReleaseModel exact)
    : model_(std::move(exact)), true_row_count_(model_.linear.rows.size()) {
  for (std::size_t index = 0; index < true_row_count_; ++index) {
    if (Row& row = model_.linear.rows[index]; is_too_fine(row)) {
      rounded_rows_.emplace(index, row);
      round_outwards(row, model_.linear);
    }
  }
}

const Row& GuardedModel::true_row(std::size_t index) const {
  const auto rounded = rounded_rows_.find(index);
  return rounded != rounded_rows_.end() ? rounded->second : model_.linear.rows[index];
}

/// The capacity row with the point's own largest overruns in place of the continuous reserve.
Row GuardedModel::worst_case_row(const Reserve& reserve, const std::vector<Decimal>& point) const {
  Row row = true_row(reserve.row);
  std::erase_if(row.terms, [&](const Term& term) {
    return model_.linear.columns[term.column].domain == Domain::continuous;
  });
  std::vector<Reserve::Overrun> overruns = reserve.overruns;
  std::erase_if(overruns, [&](const Reserve::Overrun& overrun) {
    return activity_of(overrun.counts, point).is_zero();
  });
  std::ranges::stable_sort(overruns, std::greater{}, &Reserve::Overrun::days);
  overruns.resize(std::min<std::size_t>(overruns.size(), model_.scenario->robust.value().budget));

  Expression sum;
  sum.terms = std::move(row.terms);
  for (const Reserve::Overrun& overrun : overruns) {
    for (const Term& term : overrun.counts) {
      sum.add(overrun.days * term.coefficient, Variable{term.column});
    }
  }
  sum.normalise();
  row.terms = std::move(sum.terms);
  return row;
}

bool GuardedModel::repair(const std::vector<double>& values) {
  std::vector<Decimal> point;
  point.reserve(values.size());
  for (const double value : values) {
    point.push_back(Decimal::from_double(value, 0));
  }
  const std::size_t restored_before = restored_.size();
  const auto restore_if_broken = [&](std::size_t index, const Row& row) {
    if (activity_of(row.terms, point) <= row.bound) {
      return;
    }
    std::vector<Int128> coefficients;
    for (const Term& term : row.terms) {
      coefficients.push_back(term.coefficient.units());
    }
    if (restored_.emplace(index, std::move(coefficients)).second) {
      add_digit_rows(Row(row), model_.linear);
    }
  };
  for (std::size_t index = 0; index < true_row_count_; ++index) {
    const Row& row = true_row(index);
    if (row.sense == Sense::at_most && is_integer_row(row, model_.linear)) {
      restore_if_broken(index, row);
    }
  }
  for (const Reserve& reserve : model_.reserves) {
    restore_if_broken(reserve.row, worst_case_row(reserve, point));
  }
  return restored_.size() > restored_before;
}

ReleaseModel GuardedModel::demanding(Decimal objective) const {
  ReleaseModel model = model_;
  LinearModel& linear = model.linear;
  Row row{.where = model.scenario->where, .bound = linear.objective_offset - objective};
  for (std::uint32_t column = 0; column < linear.columns.size(); ++column) {
    if (const Decimal gain = linear.columns[column].objective; !gain.is_zero()) {
      row.terms.push_back({column, -gain * linear.objective_scale});
    }
  }
  add_digit_rows(row, linear);
  return model;
}

}  // namespace relplan
