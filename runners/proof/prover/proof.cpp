#include "runners/proof/prover/proof.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

namespace relplan::prover {
namespace {

constexpr std::string_view contradiction_text = "L -1 0";

std::string constraint_text(char sense, const mpz_class& limit, const IntegerSum& terms) {
  std::string text = sense + (" " + limit.get_str()) + " " + std::to_string(terms.size());
  for (const IntegerTerm& term : terms) {
    text += " " + std::to_string(term.column) + " " + term.coefficient.get_str();
  }
  return text;
}

std::string unsplit_text(const Split& split, std::size_t if_low, std::size_t if_high) {
  return fmt::format("uns {} {} {} {}", if_low, split.low.index, if_high, split.high.index);
}

/// Divides by the greatest common divisor, and gives it.
mpq_class make_integral(const std::vector<Term>& terms, Decimal also, IntegerSum& integral) {
  Decimal step = also.abs();
  for (const Term& term : terms) {
    step = common_factor(step, term.coefficient);
  }
  mpq_class divisor = step.is_zero() ? 1 : fraction_of(step);
  for (const Term& term : terms) {
    integral.push_back({term.column, floor_of(fraction_of(term.coefficient) / divisor)});
  }
  return divisor;
}

}  // namespace

mpq_class fraction_of(Decimal number) {
  std::string digits = number.to_string();
  std::erase(digits, '.');
  mpq_class fraction(digits + "/1" + std::string(number.places(), '0'), 10);
  fraction.canonicalize();
  return fraction;
}

mpz_class floor_of(const mpq_class& number) {
  mpz_class integral;
  mpz_fdiv_q(integral.get_mpz_t(), number.get_num_mpz_t(), number.get_den_mpz_t());
  return integral;
}

void add_multiple(std::vector<double>& sums, double& limit, const Multiplier& multiplier) {
  for (const IntegerTerm& term : multiplier.derived->terms) {
    sums[term.column] += multiplier.value * term.coefficient.get_d();
  }
  limit += multiplier.value * multiplier.derived->limit.get_d();
}

Proof::Proof(const LinearModel& model) : model_(model), residual_(model.columns.size()) {
  std::vector<Term> gains;
  for (std::uint32_t j = 0; j < model.columns.size(); ++j) {
    const Column& column = model.columns[j];
    lower.push_back({0, next_index_++});
    upper.emplace_back();
    if (column.upper) {
      upper.back() = {floor_of(fraction_of(*column.upper)), next_index_++};
    }
    if (!column.objective.is_zero()) {
      gains.push_back({j, column.objective});
    }
  }
  objective_step_ = make_integral(gains, 0, objective_) * fraction_of(model.objective_scale);
  std::size_t index = next_index_;
  next_index_ += model.rows.size();
  first_derived_ = next_index_;
  for (const Row& row : model.rows) {
    restate(row, index, 1);
    if (row.sense == Sense::equal) {
      restate(row, index, -1);
    }
    ++index;
  }
  bound_continuous_columns();
}

bool Proof::is_integral(const IntegerSum& terms) const {
  return std::ranges::all_of(terms,
                             [this](const IntegerTerm& term) { return is_integer(term.column); });
}

void Proof::restate(const Row& row, std::size_t index, int sign) {
  const bool rounds =
      row.sense == Sense::at_most && !row.terms.empty() &&
      std::ranges::all_of(row.terms, [this](const Term& term) { return is_integer(term.column); });
  DerivedRow derived{.index = index};
  const mpq_class multiplier =
      sign / make_integral(row.terms, rounds ? 0 : row.bound, derived.terms);
  for (IntegerTerm& term : derived.terms) {
    term.coefficient *= sign;
  }
  const mpq_class limit = fraction_of(row.bound) * multiplier;
  derived.limit = floor_of(limit);
  if (multiplier != 1 || limit != derived.limit || row.sense == Sense::equal) {
    derived.index =
        derive(constraint_text('L', derived.limit, derived.terms),
               fmt::format("{} 1 {} {}", rounds ? "rnd" : "lin", index, multiplier.get_str()));
  }
  rows_.push_back(std::move(derived));
}

/// A column needs finite bounds to absorb the rounding errors of multipliers.
void Proof::bound_continuous_columns() {
  for (bool found = true; found;) {
    found = false;
    for (const DerivedRow& row : rows_) {
      for (const IntegerTerm& term : row.terms) {
        if (upper[term.column] || term.coefficient < 0) {
          continue;
        }
        // A slightly high multiplier leaves a negative remainder, which the lower bound absorbs.
        if (const auto derived =
                imply({{term.column, 1}}, {{&row, 1.001 / term.coefficient.get_d()}})) {
          upper[term.column] = {derived->limit, derived->index};
          found = true;
        }
      }
    }
  }
}

std::size_t Proof::derive(std::string_view constraint, std::string_view reason) {
  fmt::format_to(std::back_inserter(text_), "d{} {} {{ {} }} -1\n", next_index_, constraint,
                 reason);
  return next_index_++;
}

Split Proof::assume(const IntegerSum& terms, const mpz_class& limit) {
  Split split{{terms, limit, derive(constraint_text('L', limit, terms), "asm")},
              {terms, -limit - 1, derive(constraint_text('G', limit + 1, terms), "asm"), true}};
  for (IntegerTerm& term : split.high.terms) {
    term.coefficient = -term.coefficient;
  }
  return split;
}

/// The multipliers times 2^shift, rounded, and such multiples of bounds that the left side is
/// exactly `terms` times 2^shift. Nothing if a bound is lacking.
std::optional<Proof::Combination> Proof::combine(const IntegerSum& terms,
                                                 const Multipliers& multipliers, int shift) {
  std::ranges::fill(residual_, 0);
  for (const IntegerTerm& term : terms) {
    residual_[term.column] = term.coefficient << static_cast<unsigned>(shift);
  }
  Combination sum;
  sum.multiples.reserve(multipliers.size() + residual_.size());
  for (const auto& [derived, value] : multipliers) {
    const double rounded = std::round(std::ldexp(value, shift));
    if (!std::isfinite(rounded) || rounded <= 0) {
      continue;
    }
    const mpz_class multiple = rounded;
    for (const IntegerTerm& term : derived->terms) {
      mpz_submul(residual_[term.column].get_mpz_t(), multiple.get_mpz_t(),
                 term.coefficient.get_mpz_t());
    }
    sum.limit += multiple * derived->limit;
    sum.multiples.emplace_back(derived->index, derived->negated ? -multiple : multiple);
  }
  for (std::size_t j = 0; j < residual_.size(); ++j) {
    if (residual_[j] > 0 && !upper[j]) {
      return std::nullopt;
    }
    if (residual_[j] != 0) {
      const Bound& bound = residual_[j] > 0 ? *upper[j] : lower[j];
      mpz_addmul(sum.limit.get_mpz_t(), residual_[j].get_mpz_t(), bound.value.get_mpz_t());
      sum.multiples.emplace_back(bound.index, residual_[j]);
    }
  }
  return sum;
}

/// By how much the least left side of the combination passes its right side.
double Proof::estimated_margin(const Multipliers& multipliers) const {
  std::vector<double> sums(column_count());
  double limit = 0;
  for (const Multiplier& multiplier : multipliers) {
    if (multiplier.value > 0) {
      add_multiple(sums, limit, multiplier);
    }
  }
  double margin = -limit;
  for (std::size_t j = 0; j < sums.size(); ++j) {
    margin += sums[j] * (sums[j] < 0 && upper[j] ? *upper[j] : lower[j]).value.get_d();
  }
  return margin;
}

std::optional<std::size_t> Proof::refute(const Multipliers& multipliers) {
  constexpr int bits_of_a_double = 53;
  double least = HUGE_VAL;
  double most = 0;
  for (const Multiplier& multiplier : multipliers) {
    least = multiplier.value > 0 ? std::min(least, multiplier.value) : least;
    most = std::max(most, multiplier.value);
  }
  if (most == 0 || !std::isfinite(most)) {
    return std::nullopt;
  }
  // Digits take most of a certificate's size, so the shortest multipliers are tried first.
  const int finest = bits_of_a_double - std::ilogb(least);
  const double margin = estimated_margin(multipliers);
  int shift = margin > 0 ? std::max(-std::ilogb(most), 4 - std::ilogb(margin)) : finest;
  for (int stride = 3;; shift += stride++) {
    if (const auto sum = combine({}, multipliers, std::min(shift, finest)); sum && sum->limit < 0) {
      std::string reason = "lin " + std::to_string(sum->multiples.size());
      for (const auto& [index, multiple] : sum->multiples) {
        reason.append(" ").append(std::to_string(index)).append(" ").append(multiple.get_str());
      }
      return derive(contradiction_text, reason);
    }
    if (shift >= finest) {
      return std::nullopt;
    }
  }
}

std::size_t Proof::refute_both(const Split& split, std::size_t if_low, std::size_t if_high) {
  return derive(contradiction_text, unsplit_text(split, if_low, if_high));
}

std::optional<DerivedRow> Proof::imply(const IntegerSum& terms, const Multipliers& multipliers) {
  // Fine enough that rounding a multiplier moves no coefficient by more than about 2^-16.
  std::size_t bits = 0;
  for (const Multiplier& multiplier : multipliers) {
    for (const IntegerTerm& term : multiplier.derived->terms) {
      bits = std::max(bits, mpz_sizeinbase(term.coefficient.get_mpz_t(), 2));
    }
  }
  bits += 16;
  const auto sum = combine(terms, multipliers, static_cast<int>(bits));
  if (!sum || sum->multiples.empty()) {
    return std::nullopt;
  }
  const bool rounds = is_integral(terms);
  std::string reason = (rounds ? "rnd " : "lin ") + std::to_string(sum->multiples.size());
  for (const auto& [index, multiple] : sum->multiples) {
    reason += " " + std::to_string(index) + " " + mpq_class(mpq_class(multiple) >> bits).get_str();
  }
  const mpq_class limit = mpq_class(sum->limit) >> bits;
  DerivedRow derived{terms, rounds ? floor_of(limit) : -floor_of(-limit)};
  derived.index = derive(constraint_text('L', derived.limit, terms), reason);
  return derived;
}

DerivedRow Proof::join(const Split& split, const DerivedRow& if_low, const DerivedRow& if_high) {
  DerivedRow derived{if_low.terms, std::max(if_low.limit, if_high.limit)};
  derived.index = derive(constraint_text('L', derived.limit, derived.terms),
                         unsplit_text(split, if_low.index, if_high.index));
  return derived;
}

void Proof::conclude(const Split& split, std::size_t if_high) {
  const std::string claim = "L " + mpq_class(split.low.limit * objective_step_).get_str() + " OBJ";
  const std::size_t if_low =
      derive(claim, "lin 1 " + std::to_string(split.low.index) + " " + objective_step_.get_str());
  derive(claim, unsplit_text(split, if_low, if_high));
}

void Proof::rewind(Mark to) {
  text_.resize(to.bytes);
  next_index_ = to.constraints;
}

}  // namespace relplan::prover
