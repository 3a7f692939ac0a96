#include "runners/proof/prover/relaxation.hpp"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace relplan::prover {
namespace {

/// The power of two that brings the largest coefficient to between 1 and 2.
double unit_of(const IntegerSum& terms) {
  double largest = 1;
  for (const IntegerTerm& term : terms) {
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
  for (const IntegerTerm& term : proof.objective()) {
    milp.columns[term.column].cost = -term.coefficient.get_d() / objective_unit;
  }
  return milp;
}

}  // namespace

LpRelaxation::LpRelaxation(const Proof& proof)
    : objective_unit_(unit_of(proof.objective()) / 512),
      lp_(columns_of(proof, objective_unit_)),
      model_rows_(proof.rows().size()) {
  for (const DerivedRow& row : proof.rows()) {
    add_row(row);
  }
}

void LpRelaxation::add_row(const DerivedRow& derived) {
  glpk::Row row{.limit = derived.limit.get_d()};
  row.entries.reserve(derived.terms.size());
  for (const IntegerTerm& term : derived.terms) {
    row.entries.push_back({term.column, term.coefficient.get_d()});
  }
  lp_.add_row(row);
  rows_.push_back(&derived);
}

void LpRelaxation::add_cut(DerivedRow cut) { add_row(cuts_.emplace_back(std::move(cut))); }

void LpRelaxation::drop_slack_cuts() {
  std::vector<std::size_t> slack;
  for (std::size_t i = model_rows_; i < rows_.size(); ++i) {
    if (lp_.is_slack(i + 1)) {
      slack.push_back(i + 1);
      rows_[i] = nullptr;
    }
  }
  lp_.remove_rows(slack);
  std::erase(rows_, nullptr);
}

std::optional<double> LpRelaxation::solve(const std::function<bool()>& stop) {
  try {
    if (lp_.solve(stop) == glpk::LpStatus::optimal) {
      return -lp_.objective() * objective_unit_;
    }
  } catch (const glpk::SimplexFailure&) {
    glp_std_basis(lp_.get());
  }
  return std::nullopt;
}

Multipliers LpRelaxation::duals() const {
  const std::vector<double> row_duals = lp_.duals();
  Multipliers multipliers;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (row_duals[i + 1] > 0) {
      multipliers.push_back({rows_[i], row_duals[i + 1] * objective_unit_});
    }
  }
  return multipliers;
}

/// `variable` is GLPK's number, which counts the rows and then the columns from 1.
Multipliers LpRelaxation::inverse_row(int variable) const {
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
  Multipliers multipliers;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (std::abs(inverse[i + 2]) > 1e-13) {
      // GLPK's columns are those of (I | -A).
      multipliers.push_back({rows_[i], -inverse[i + 2] * lp_.row_factor(i + 1)});
    }
  }
  return multipliers;
}

Multipliers LpRelaxation::tableau_row(std::size_t column) const {
  return inverse_row(glp_get_num_rows(lp_.get()) + glpk::Lp::number(column));
}

Multipliers LpRelaxation::ray() const {
  Multipliers multipliers = inverse_row(glp_get_unbnd_ray(lp_.get()));
  double sum = 0;
  for (const Multiplier& multiplier : multipliers) {
    sum += multiplier.value * unit_of(multiplier.derived->terms);
  }
  for (Multiplier& multiplier : multipliers) {
    multiplier.value = sum < 0 ? -multiplier.value : multiplier.value;
  }
  return multipliers;
}

}  // namespace relplan::prover
