#include "runners/proof/prover/prover.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "generator/diagnostics/error.hpp"
#include "runners/proof/prover/proof.hpp"
#include "runners/proof/prover/refutation.hpp"
#include "runners/proof/prover/split_cuts.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan::prover {
namespace {

std::string terms_text(const std::vector<Term>& terms, const mpq_class& factor = 1) {
  std::string text = std::to_string(terms.size());
  for (const Term& term : terms) {
    text += fmt::format(" {} {}", term.column,
                        mpq_class(fraction_of(term.coefficient) * factor).get_str());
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
  std::vector<std::size_t> integers;
  std::string text = fmt::format("VAR {}\n", model.columns.size());
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    text += names.columns[j] + "\n";
    if (model.columns[j].domain != Domain::continuous) {
      integers.push_back(j);
    }
  }
  return text + fmt::format("INT {}\n{}\n", integers.size(), fmt::join(integers, " "));
}

std::string constraints_text(const LinearModel& model, const ModelNames& names) {
  std::string text;
  std::size_t bounds = model.columns.size();
  for (std::uint32_t j = 0; j < model.columns.size(); ++j) {
    text += fmt::format("lower_{} G 0 1 {} 1\n", names.columns[j], j);
    if (const auto& upper = model.columns[j].upper) {
      text +=
          fmt::format("upper_{} L {} 1 {} 1\n", names.columns[j], fraction_of(*upper).get_str(), j);
      ++bounds;
    }
  }
  for (std::size_t i = 0; i < model.rows.size(); ++i) {
    const Row& row = model.rows[i];
    text += names.rows[i] + (row.sense == Sense::equal ? " E " : " L ") +
            fraction_of(row.bound).get_str() + " " + terms_text(row.terms);
  }
  return fmt::format("CON {} {}\n{}", bounds + model.rows.size(), bounds, text);
}

/// A certificate up to its derivations: the model, the claim that its objective is at most `bound`
/// (with none, that it is infeasible), and `solution` if it is one. The objective is the
/// scenario's, less the model's offset.
std::string problem_text(const LinearModel& model, const ModelNames& names, const mpq_class* bound,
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
  if (bound == nullptr) {
    return text + "RTP infeas\nSOL 0\n";
  }
  if (!is_solution(model, solution)) {
    return text + "RTP range -inf " + bound->get_str() + "\nSOL 0\n";
  }
  return text + "RTP range " + mpq_class(value_at(gains, solution) * scale).get_str() + " " +
         bound->get_str() + "\nSOL 1\nplan " + terms_text(values);
}

/// Objectives here are in steps of the proof's objective.
class Prover {
 public:
  Prover(const LinearModel& model, const ModelNames& names, const Goal& goal)
      : model_(model), names_(names), goal_(goal), proof_(model) {
    for (const IntegerTerm& term : proof_.objective()) {
      (term.coefficient > 0 ? proved_ : target_) +=
          term.coefficient * proof_.upper[term.column].value().value;
    }
    if (goal.bound) {
      target_ = floor_of((fraction_of(*goal.bound) - fraction_of(model.objective_offset)) /
                         proof_.objective_step());
    }
  }

  Certificate run() && {
    // The bounds of the columns alone give a first certificate.
    attempt(proved_, [this](const DerivedRow* demand) { return proof_.refute({{demand, 1}}); });
    try {
      if (!goal_.bound || target_ < proved_) {
        search();
      }
    } catch (const glpk::GlpkFailure& failure) {
      certificate_.shortfall = failure.what();
    }
    if (!certificate_.bound || (goal_.bound && proved_ <= target_)) {
      certificate_.shortfall.clear();
    }
    const mpq_class bound = proved_ * proof_.objective_step();
    certificate_.problem =
        problem_text(model_, names_, certificate_.bound ? &bound : nullptr, goal_.solution) +
        fmt::format("DER {}\n", derivation_count_);
    return std::move(certificate_);
  }

 private:
  bool out_of_time() const {
    return goal_.seconds && stopwatch_.seconds() > *goal_.seconds * time_share_;
  }
  bool out_of_space() const { return proof_.text().size() > goal_.bytes; }

  /// A tree that is cut off proves little. So the goal gets two thirds of the time, and after that
  /// ever lower bounds are proved, each from the root.
  void search() {
    constexpr int rungs = 20;
    const auto stop = [this] {
      return goal_.stop.stop_requested() || out_of_time() || out_of_space();
    };
    LpRelaxation relaxation(proof_);
    time_share_ = 1.0 / 3;
    add_split_cuts(proof_, relaxation, target_.get_d() + 0.99, stop);
    time_share_ = 2.0 / 3;
    const std::optional<double> relaxed = relaxation.solve(stop);
    const mpz_class top = relaxed ? std::min(proved_, mpz_class(std::ceil(*relaxed))) : proved_;
    std::vector<double> obstacle;
    const Refute refute = branch_and_bound(proof_, relaxation, stop, obstacle);
    if (top > target_ && top < proved_) {
      attempt(top, refute);  // Ctrl-C leaves no time for it later.
    }
    if (attempt(goal_.bound ? std::optional(target_) : std::nullopt, refute)) {
      return;
    }
    certificate_.counterexample = obstacle;
    time_share_ = 1;
    for (int rung = 1; rung < rungs; ++rung) {
      const mpz_class objective = top - (top - target_) * rung / rungs;
      if (objective < proved_ && !attempt(objective, refute)) {
        return;
      }
    }
  }

  /// Tries to prove that no solution has a higher objective; with no objective, that there is no
  /// solution.
  bool attempt(const std::optional<mpz_class>& objective, const Refute& refute) {
    const Proof::Mark start = proof_.mark();
    const auto split =
        objective ? std::optional(proof_.assume(proof_.objective(), *objective)) : std::nullopt;
    const auto contradiction = refute(split ? &split->high : nullptr);
    if (contradiction) {
      certificate_.bound.reset();
      if (split) {
        proof_.conclude(*split, *contradiction);
        proved_ = split->low.limit;
        certificate_.bound = in_scenario_terms(proved_);
      }
      certificate_.derivations = proof_.text();
      derivation_count_ = proof_.derivation_count();
    } else if (certificate_.shortfall.empty()) {
      certificate_.shortfall = goal_.stop.stop_requested() ? "the proof was interrupted"
                               : out_of_space() ? "a full proof would pass the size limit"
                               : out_of_time()  ? "the time limit came first"
                                               : "the proof met a point that it could not rule out";
    }
    proof_.rewind(start);
    return contradiction.has_value();
  }

  Decimal in_scenario_terms(const mpz_class& objective) const {
    const mpz_class units =
        -floor_of(-objective * proof_.objective_step() * Decimal::units_per_one);
    const auto number = Decimal::parse(units.get_str() + "e-18");
    if (!number) {
      throw Error(ExitCode::bad_input, "the objective's figures are too large for a certificate");
    }
    return *number + model_.objective_offset;
  }

  const LinearModel& model_;
  const ModelNames& names_;
  const Goal& goal_;
  Stopwatch stopwatch_;
  double time_share_ = 1;
  Proof proof_;
  mpz_class target_;  ///< For infeasibility, the least objective that a solution could have.
  mpz_class proved_;
  Certificate certificate_;
  std::size_t derivation_count_ = 0;
};

}  // namespace

bool can_prove(const LinearModel& model) {
  return std::ranges::none_of(model.columns, [](const Column& column) {
    return column.domain == Domain::continuous && !column.objective.is_zero();
  });
}

Certificate prove(const LinearModel& model, const ModelNames& names, const Goal& goal) {
  return Prover(model, names, goal).run();
}

}  // namespace relplan::prover
