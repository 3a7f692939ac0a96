#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "generator/number/decimal.hpp"

namespace relplan {

/// A column of a `LinearModel`.
struct Variable {
  std::uint32_t index = 0;
};

struct Term {
  std::uint32_t column = 0;
  Decimal coefficient;
};

/// A sum of terms and a constant, so that constraints read as algebra.
struct Expression {
  std::vector<Term> terms;
  Decimal constant;

  Expression() = default;
  Expression(Decimal value) : constant(value) {}
  Expression(Variable variable) : terms{{variable.index, 1}} {}

  Expression(const std::optional<Variable>& variable) {
    if (variable) {
      add(1, *variable);
    }
  }

  void add(Decimal coefficient, Variable variable) {
    terms.push_back({variable.index, coefficient});
  }
  void add(Decimal factor, const Expression& other) {
    for (const Term& term : other.terms) {
      terms.push_back({term.column, factor * term.coefficient});
    }
    constant += factor * other.constant;
  }
  Expression& operator+=(const Expression& other);
  Expression& operator-=(const Expression& other);
  /// Sorts by column, sums repeated columns and drops zeros.
  void normalise();
};

Expression operator+(Expression left, const Expression& right);
Expression operator-(Expression left, const Expression& right);
Expression operator*(Decimal factor, Expression expression);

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
