#include "generator/model/expression.hpp"

#include <algorithm>

namespace relplan {

Expression& Expression::operator+=(const Expression& other) {
  terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  constant += other.constant;
  return *this;
}

Expression& Expression::operator-=(const Expression& other) {
  for (const Term& term : other.terms) {
    terms.push_back({term.column, -term.coefficient});
  }
  constant -= other.constant;
  return *this;
}

void Expression::normalise() {
  const auto by_column = [](const Term& left, const Term& right) {
    return left.column < right.column;
  };
  // Long sums are in order but for a short tail.
  const auto tail = std::is_sorted_until(terms.begin(), terms.end(), by_column);
  std::sort(tail, terms.end(), by_column);
  std::inplace_merge(terms.begin(), tail, terms.end(), by_column);

  std::size_t kept = 0;
  for (const Term& term : terms) {
    if (kept > 0 && terms[kept - 1].column == term.column) {
      terms[kept - 1].coefficient += term.coefficient;
    } else {
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const Term& term) { return term.coefficient.is_zero(); });
}

Expression operator+(Expression left, const Expression& right) { return std::move(left += right); }

Expression operator-(Expression left, const Expression& right) { return std::move(left -= right); }

Expression operator*(Decimal factor, Expression expression) {
  for (Term& term : expression.terms) {
    term.coefficient = factor * term.coefficient;
  }
  expression.constant = factor * expression.constant;
  return expression;
}

Relation operator<=(Expression left, const Expression& right) {
  return {std::move(left) - right, Sense::at_most};
}

Relation operator>=(const Expression& left, Expression right) { return std::move(right) <= left; }

Relation equal(Expression left, const Expression& right) {
  return {std::move(left) - right, Sense::equal};
}

Decimal activity_of(const std::vector<Term>& terms, const std::vector<Decimal>& values) {
  Decimal sum;
  for (const Term& term : terms) {
    sum += term.coefficient * values[term.column];
  }
  return sum;
}

}  // namespace relplan
