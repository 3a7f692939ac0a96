#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "generator/derivation/traced.hpp"

namespace relplan {

/// A column of a `LinearModel`.
struct Variable {
  std::uint32_t index = 0;
};

struct Term {
  std::uint32_t column = 0;
  Decimal coefficient;
};

/// One of the amounts that add up to a column's coefficient, or without a column to the constant.
struct TracedTerm {
  std::optional<std::uint32_t> column;
  Traced amount;
};

/// A sum of terms and a constant, so that constraints read as algebra.
struct Expression {
  std::vector<Term> terms;
  Decimal constant;
  /// Empty until a figure with a derivation enters. From then on it holds every amount, unsummed.
  std::vector<TracedTerm> traced;

  Expression() = default;
  Expression(Decimal value) : constant(value) {}
  Expression(const Traced& value) { add(value, Decimal(1)); }
  Expression(Variable variable) : terms{{variable.index, 1}} {}
  Expression(const std::optional<Variable>& variable) {
    if (variable) {
      terms.push_back({variable->index, 1});
    }
  }

  void add(const Traced& coefficient, Variable variable) {
    if (traced.empty() && coefficient.is_constant()) {
      terms.push_back({variable.index, coefficient.value()});
    } else {
      add(coefficient, Expression(variable));
    }
  }
  void add(const Traced& factor, const Expression& other);
  /// `traced`, or the plain amounts while that is empty.
  std::vector<TracedTerm> amounts() const;
  Expression& operator+=(const Expression& other);
  Expression& operator-=(const Expression& other);
  /// Sorts by column, sums repeated columns and drops zeros.
  void normalise();
};

Expression operator+(Expression left, const Expression& right);
Expression operator-(Expression left, const Expression& right);
Expression operator*(const Traced& factor, Expression expression);

enum class Sense : std::uint8_t { at_most, equal };

/// `difference <= 0` or `difference = 0`.
struct Relation {
  Expression difference;
  Sense sense = Sense::at_most;
};

Relation operator<=(Expression left, const Expression& right);
Relation operator>=(const Expression& left, Expression right);
Relation equal(Expression left, const Expression& right);

/// The sum of the terms, given a value for each column.
Decimal activity_of(const std::vector<Term>& terms, const std::vector<Decimal>& values);

}  // namespace relplan
