#include "runners/proof/prover/problem_text.hpp"

#include <algorithm>

#include "runners/proof/prover/proof.hpp"

namespace relplan::prover {
namespace {

std::string terms_text(const std::vector<Term>& terms, const mpq_class& factor = 1) {
  std::string text = std::to_string(terms.size());
  for (const Term& term : terms) {
    text += " " + std::to_string(term.column) + " " +
            mpq_class(fraction_of(term.coefficient) * factor).get_str();
  }
  return text + "\n";
}

mpq_class value_at(const std::vector<Term>& terms, const std::vector<Decimal>& point) {
  mpq_class sum;
  for (const Term& term : terms) {
    sum += fraction_of(term.coefficient) * fraction_of(point[term.column]);
  }
  return sum;
}

bool is_solution(const LinearModel& model, const std::vector<Decimal>& point) {
  const auto in_domain = [](Decimal value, const Column& column) {
    return value >= 0 && value <= column.upper.value_or(value) &&
           (value.is_whole() || column.domain == Domain::continuous);
  };
  return std::ranges::equal(point, model.columns, in_domain) &&
         std::ranges::all_of(model.rows, [&](const Row& row) {
           const mpq_class excess = value_at(row.terms, point) - fraction_of(row.bound);
           return excess == 0 || (excess < 0 && row.sense == Sense::at_most);
         });
}

std::string variables_text(const LinearModel& model, const ModelNames& names) {
  std::string text = "VAR " + std::to_string(model.columns.size()) + "\n";
  std::string integers;
  std::size_t count = 0;
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    text += names.columns[j] + "\n";
    if (model.columns[j].domain != Domain::continuous) {
      integers += (count++ == 0 ? "" : " ") + std::to_string(j);
    }
  }
  return text + "INT " + std::to_string(count) + "\n" + integers + "\n";
}

std::string constraints_text(const LinearModel& model, const ModelNames& names) {
  std::string text;
  std::size_t bounds = 0;
  for (std::uint32_t j = 0; j < model.columns.size(); ++j) {
    text += "lower_" + names.columns[j] + " G 0 " + terms_text({{j, 1}});
    ++bounds;
    if (const auto& upper = model.columns[j].upper) {
      text += "upper_" + names.columns[j] + " L " + fraction_of(*upper).get_str() + " " +
              terms_text({{j, 1}});
      ++bounds;
    }
  }
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const Row& row = model.rows[i];
    text += names.rows[i] + (row.sense == Sense::equal ? " E " : " L ") +
            fraction_of(row.bound).get_str() + " " + terms_text(row.terms);
  }
  return "CON " + std::to_string(bounds + model.rows.size()) + " " + std::to_string(bounds) + "\n" +
         text;
}

}  // namespace

std::string problem_text(const LinearModel& model, const ModelNames& names,
                         const std::optional<mpq_class>& bound,
                         const std::vector<Decimal>& solution) {
  std::vector<Term> gains;
  std::vector<Term> values;
  for (std::uint32_t j = 0; j < model.columns.size(); ++j) {
    if (!model.columns[j].objective.is_zero()) {
      gains.push_back({j, model.columns[j].objective});
    }
    if (j < solution.size() && !solution[j].is_zero()) {
      values.push_back({j, solution[j]});
    }
  }
  const mpq_class scale = fraction_of(model.objective_scale);
  const std::string text = "VER 1.0\n" + variables_text(model, names) + "OBJ max\n" +
                           terms_text(gains, scale) + constraints_text(model, names);
  if (!bound) {
    return text + "RTP infeas\nSOL 0\n";
  }
  if (!is_solution(model, solution)) {
    return text + "RTP range -inf " + bound->get_str() + "\nSOL 0\n";
  }
  return text + "RTP range " + mpq_class(value_at(gains, solution) * scale).get_str() + " " +
         bound->get_str() + "\nSOL 1\nplan " + terms_text(values);
}

}  // namespace relplan::prover
