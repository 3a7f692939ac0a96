#include "generator/model/expression.hpp"

#include <algorithm>

namespace relplan {
namespace {

/// The part of `sum += factor x other` that keeps derivations. It comes before the terms change.
void add_amounts(Expression& sum, const Traced& factor, const Expression& other) {
  if (sum.traced.empty() && other.traced.empty() && factor.is_constant()) {
    return;
  }
  if (sum.traced.empty()) {
    sum.traced = sum.amounts();
  }
  for (const TracedTerm& term : other.amounts()) {
    sum.traced.push_back({term.column, factor * term.amount});
  }
}

}  // namespace

std::vector<TracedTerm> Expression::amounts() const {
  if (!traced.empty()) {
    return traced;
  }
  std::vector<TracedTerm> plain;
  for (const Term& term : terms) {
    plain.push_back({term.column, term.coefficient});
  }
  if (!constant.is_zero()) {
    plain.push_back({std::nullopt, constant});
  }
  return plain;
}

void Expression::add(const Traced& factor, const Expression& other) {
  add_amounts(*this, factor, other);
  for (const Term& term : other.terms) {
    terms.push_back({term.column, factor.value() * term.coefficient});
  }
  constant += factor.value() * other.constant;
}

Expression& Expression::operator+=(const Expression& other) {
  add_amounts(*this, 1, other);
  terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  constant += other.constant;
  return *this;
}

Expression& Expression::operator-=(const Expression& other) {
  add_amounts(*this, -1, other);
  for (const Term& term : other.terms) {
    terms.push_back({term.column, -term.coefficient});
  }
  constant -= other.constant;
  return *this;
}

void Expression::normalise() {
  // Long sums are in order but for a short tail.
  const auto tail = std::ranges::is_sorted_until(terms, {}, &Term::column);
  std::ranges::sort(tail, terms.end(), {}, &Term::column);
  std::ranges::inplace_merge(terms, tail, {}, &Term::column);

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

Expression operator*(const Traced& factor, Expression expression) {
  Expression product;
  add_amounts(product, factor, expression);
  product.terms = std::move(expression.terms);
  for (Term& term : product.terms) {
    term.coefficient = factor.value() * term.coefficient;
  }
  product.constant = factor.value() * expression.constant;
  return product;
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
