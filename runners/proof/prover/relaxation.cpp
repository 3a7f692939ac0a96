#include "runners/proof/prover/relaxation.hpp"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace relplan::prover {
namespace {

/// The power of two that brings the largest coefficient to between 1 and 2.
double unit_of(const WholeSum& terms) {
  double largest = 1;
  for (const WholeTerm& term : terms) {
    largest = std::max(largest, std::abs(term.coefficient.get_d()));
  }
  return std::ldexp(1, std::ilogb(largest));
}

glpk::Milp columns_of(const Proof& proof, double objective_unit) {
  glpk::Milp milp{.rows = {{}}};
  milp.columns.reserve(proof.column_count());
  for (const auto& upper : proof.upper) {
    milp.columns.push_back({.upper = upper ? std::max(0.0, upper->value.get_d()) : glpk::infinity});
  }
  for (const WholeTerm& term : proof.objective()) {
    milp.columns[term.column].cost = -term.coefficient.get_d() / objective_unit;
  }
  return milp;
}

}  // namespace

Relaxation::Relaxation(const Proof& proof)
    : objective_unit_(unit_of(proof.objective()) / 512),
      lp_(columns_of(proof, objective_unit_)),
      model_rows_(proof.rows().size()) {
  for (const Fact& row : proof.rows()) {
    add_row(row);
  }
}

void Relaxation::add_row(const Fact& fact) {
  // `Lp` leaves a row of this size as it is, so GLPK's tableau is in our terms.
  const double factor = 1 / unit_of(fact.terms);
  glpk::Row row{.limit = fact.limit.get_d() * factor};
  row.entries.reserve(fact.terms.size());
  for (const WholeTerm& term : fact.terms) {
    row.entries.push_back({term.column, term.coefficient.get_d() * factor});
  }
  lp_.add_row(row);
  rows_.push_back(&fact);
  factors_.push_back(factor);
}

void Relaxation::add_cut(Fact cut) { add_row(cuts_.emplace_back(std::move(cut))); }

void Relaxation::drop_slack_cuts() {
  std::vector<std::size_t> slack;
  for (std::size_t i = model_rows_; i < rows_.size(); ++i) {
    if (lp_.is_slack(i + 1)) {
      slack.push_back(i + 1);
      rows_[i] = nullptr;
      factors_[i] = 0;
    }
  }
  lp_.remove_rows(slack);
  std::erase(rows_, nullptr);
  std::erase(factors_, 0.0);
}

Relaxation::Outcome Relaxation::solve(const std::function<bool()>& stop) {
  try {
    const glpk::LpStatus status = lp_.solve(stop);
    return status == glpk::LpStatus::optimal      ? Outcome::optimal
           : status == glpk::LpStatus::infeasible ? Outcome::infeasible
                                                  : Outcome::unknown;
  } catch (const glpk::SimplexFailure&) {
    glp_std_basis(lp_.get());
    return Outcome::unknown;
  }
}

Weights Relaxation::duals() const {
  const std::vector<double> prices = lp_.duals();
  Weights weights;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (prices[i + 1] > 0) {
      weights.push_back({rows_[i], prices[i + 1] * factors_[i] * objective_unit_});
    }
  }
  return weights;
}

/// `variable` is GLPK's number, which counts the rows and then the columns from 1.
Weights Relaxation::inverse_row(int variable) const {
  glp_prob* problem = lp_.get();
  if (variable == 0 || (glp_bf_exists(problem) == 0 && glp_factorize(problem) != 0)) {
    return {};
  }
  const int rows = glp_get_num_rows(problem);
  const int place = variable <= rows ? glp_get_row_bind(problem, variable)
                                     : glp_get_col_bind(problem, variable - rows);
  if (place == 0) {
    return {};
  }
  std::vector<double> inverse(rows_.size() + 2);
  inverse[static_cast<std::size_t>(place)] = 1;
  glp_btran(problem, inverse.data());
  Weights weights;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (std::abs(inverse[i + 2]) > 1e-13) {
      // GLPK's columns are those of (I | -A).
      weights.push_back({rows_[i], -inverse[i + 2] * factors_[i]});
    }
  }
  return weights;
}

Weights Relaxation::tableau_row(std::size_t column) const {
  return inverse_row(glp_get_num_rows(lp_.get()) + glpk::Lp::number(column));
}

Weights Relaxation::ray() const {
  Weights weights = inverse_row(glp_get_unbnd_ray(lp_.get()));
  double sum = 0;
  for (const Weight& weight : weights) {
    sum += weight.value * unit_of(weight.fact->terms);
  }
  for (Weight& weight : weights) {
    weight.value = sum < 0 ? -weight.value : weight.value;
  }
  return weights;
}

}  // namespace relplan::prover
