#include "runners/proof/checker/checker.hpp"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "runners/proof/checker/word_reader.hpp"

namespace relplan::vipr {
namespace {

/// By rising variable, without zeros.
using Coefficients = std::vector<std::pair<std::size_t, mpq_class>>;

constexpr int less_equal = -1;
constexpr int greater_equal = 1;  // And 0 is an equation.

struct Constraint {
  int sense = 0;
  mpq_class side{};
  Coefficients terms{};
  std::vector<std::size_t> assumptions{};  ///< It holds wherever these do. Sorted.
};

bool holds(const mpq_class& left, int sense, const mpq_class& right) {
  const int order = sgn(left - right);
  return order == 0 || order == sense;
}

/// A contradiction, such as 0 <= -1, dominates everything.
bool dominates(const Constraint& strong, const Constraint& weak) {
  return (strong.terms.empty() && !holds(0, strong.sense, strong.side)) ||
         (strong.terms == weak.terms && (strong.sense == weak.sense || strong.sense == 0) &&
          holds(strong.side, weak.sense, weak.side));
}

std::size_t limbs_of(const mpq_class& number) {
  return mpz_size(number.get_num_mpz_t()) + mpz_size(number.get_den_mpz_t());
}

class Checker {
 public:
  Checker(std::istream& text, const LinearModel& model, const Limits& limits)
      : in_(text, limits), model_(model), limits_(limits), sums_(model.columns.size()) {}

  Verdict run() {
    in_.expect("VER");
    if (const std::string& version = in_.word(); version != "1.0" && version != "1.1") {
      in_.refuse("only versions 1.0 and 1.1 of the format are known");
    }
    match_variables();
    match_objective();
    match_constraints();
    Verdict verdict{.kind = Verdict::Kind::proved};
    const Constraint claim = read_claim(verdict);
    in_.expect("DER");
    verdict.derivations = in_.below(limits_.bytes, "a count");
    for (std::size_t k = 0; k < verdict.derivations; ++k) {
      keep(read_derivation());
    }
    if (verdict.derivations == 0 || !dominates(known_.back(), claim)) {
      in_.refuse("the last derivation is not what the RTP section claims");
    }
    if (!known_.back().assumptions.empty()) {
      in_.refuse("the last derivation still rests on an assumption");
    }
    in_.expect_end();
    return verdict;
  }

 private:
  bool is_integer(std::size_t j) const { return model_.columns[j].domain != Domain::continuous; }

  /// Whether the sum is an integer at every solution.
  bool is_integral(const Coefficients& terms) const {
    return std::ranges::all_of(terms, [this](const auto& term) {
      return is_integer(term.first) && term.second.get_den() == 1;
    });
  }

  Coefficients read_terms() {
    if (in_.word() == "OBJ") {
      in_.spend(objective_.size());
      return objective_;
    }
    in_.put_back();
    Coefficients terms(in_.below(sums_.size() + 1, "a count"));
    for (auto& [variable, value] : terms) {
      variable = in_.below(sums_.size(), "a variable");
      value = in_.number();
    }
    std::ranges::sort(terms, {}, &Coefficients::value_type::first);
    if (std::ranges::adjacent_find(terms, {}, &Coefficients::value_type::first) != terms.end()) {
      in_.refuse("a variable is named twice");
    }
    std::erase_if(terms, [](const auto& term) { return term.second == 0; });
    terms.shrink_to_fit();
    return terms;
  }

  Constraint read_constraint() {
    in_.word();  // Its name.
    const std::string sense = in_.word();
    if (sense != "L" && sense != "E" && sense != "G") {
      in_.refuse("a constraint's sense must be L, E or G");
    }
    return {sense == "L"   ? less_equal
            : sense == "G" ? greater_equal
                           : 0,
            in_.number(), read_terms()};
  }

  void keep(Constraint constraint) {
    constexpr std::size_t per_number = 96;  // With the allocator's share.
    memory_ += sizeof(Constraint) + per_number + 8 * limbs_of(constraint.side) +
               8 * constraint.assumptions.capacity();
    for (const auto& term : constraint.terms) {
      memory_ += per_number + 8 * limbs_of(term.second);
    }
    if (memory_ > limits_.memory) {
      in_.refuse("it needs more memory than the limit of " + std::to_string(limits_.memory) +
                 " bytes");
    }
    known_.push_back(std::move(constraint));
  }

  // The problem must be the model: the same variables, objective, bounds and rows, in their order.

  void match(bool same, const std::string& what) const {
    if (!same) {
      in_.refuse("it is for another model: " + what + " differs", Verdict::Kind::other_model);
    }
  }

  void match_variables() {
    in_.expect("VAR");
    match(in_.number() == sums_.size(), "the number of variables");
    std::size_t integers = 0;
    for (std::size_t j = 0; j < sums_.size(); ++j) {
      in_.word();
      integers += is_integer(j) ? 1 : 0;
    }
    in_.expect("INT");
    match(in_.number() == integers, "the number of integer variables");
    for (std::size_t j = 0; j < sums_.size(); ++j) {
      match(!is_integer(j) || in_.number() == j, "the list of integer variables");
    }
  }

  void match_objective() {
    in_.expect("OBJ");
    match(in_.word() == "max", "the objective's direction");
    objective_ = read_terms();
    Coefficients expected;
    for (std::size_t j = 0; j < sums_.size(); ++j) {
      if (const Decimal gain = model_.columns[j].objective; !gain.is_zero()) {
        expected.emplace_back(j, rational(gain) * rational(model_.objective_scale));
      }
    }
    match(objective_ == expected, "the objective");
  }

  void match_constraints() {
    std::vector<Constraint> expected;
    for (std::size_t j = 0; j < sums_.size(); ++j) {
      expected.push_back({greater_equal, 0, {{j, 1}}});
      if (const auto& upper = model_.columns[j].upper) {
        expected.push_back({less_equal, rational(*upper), {{j, 1}}});
      }
    }
    const std::size_t bounds = expected.size();
    for (const Row& row : model_.rows) {
      expected.push_back({row.sense == Sense::equal ? 0 : less_equal, rational(row.bound)});
      for (const Term& term : row.terms) {
        expected.back().terms.emplace_back(term.column, rational(term.coefficient));
      }
    }
    in_.expect("CON");
    match(in_.number() == expected.size(), "the number of constraints");
    match(in_.number() == bounds, "the number of bounds");
    for (Constraint& ours : expected) {
      const Constraint theirs = read_constraint();
      match(theirs.sense == ours.sense && theirs.side == ours.side && theirs.terms == ours.terms,
            "this constraint");
      keep(std::move(ours));
    }
  }

  // The claim, and the solutions that show how much can be reached.

  /// Gives the constraint that the derivations must arrive at.
  Constraint read_claim(Verdict& verdict) {
    in_.expect("RTP");
    Constraint claim{less_equal, -1};
    std::optional<mpq_class> unreached;
    if (in_.word() != "infeas") {
      in_.put_back();
      in_.expect("range");
      if (in_.word() != "-inf") {
        in_.put_back();
        unreached = in_.number();
      }
      claim = {less_equal, in_.number(), objective_};
      verdict.bound = claim.side + rational(model_.objective_offset);
    }
    in_.expect("SOL");
    for (std::size_t left = in_.below(limits_.bytes, "a count"); left > 0; --left) {
      if (const mpq_class objective = read_solution(); unreached && objective >= *unreached) {
        unreached.reset();
      }
    }
    if (unreached) {
      in_.refuse("no solution reaches the lower end of the range");
    }
    return claim;
  }

  /// Gives its objective.
  mpq_class read_solution() {
    in_.word();
    std::vector<mpq_class> point(sums_.size());
    for (const auto& [variable, value] : read_terms()) {
      if (is_integer(variable) && value.get_den() != 1) {
        in_.refuse("the solution gives an integer variable a fraction");
      }
      point[variable] = value;
    }
    const auto value_of = [&](const Coefficients& terms) {
      mpq_class sum;
      for (const auto& [variable, coefficient] : terms) {
        add_product(sum, coefficient, point[variable]);
      }
      return sum;
    };
    for (std::size_t i = 0; i < known_.size(); ++i) {
      if (!holds(value_of(known_[i].terms), known_[i].sense, known_[i].side)) {
        in_.refuse("the solution breaks constraint " + std::to_string(i));
      }
    }
    return value_of(objective_);
  }

  // The four rules of derivation.

  Constraint read_derivation() {
    Constraint stated = read_constraint();
    in_.expect("{");
    const std::string rule = in_.word();
    if (rule == "asm") {
      stated.assumptions = {known_.size()};
    } else if (rule == "lin" || rule == "rnd") {
      Constraint derived = read_combination();
      if (rule == "rnd") {
        round_side(derived);
      }
      if (!dominates(derived, stated)) {
        in_.refuse("the constraint does not follow from its combination");
      }
      stated.assumptions = std::move(derived.assumptions);
    } else if (rule == "uns") {
      read_unsplit(stated);
    } else {
      in_.refuse("a reason must be asm, lin, rnd or uns");
    }
    in_.expect("}");
    in_.number();  // A hint at when the constraint may be forgotten.
    return stated;
  }

  std::size_t read_earlier() { return in_.below(known_.size(), "an earlier constraint"); }

  void add_product(mpq_class& sum, const mpq_class& left, const mpq_class& right) {
    constexpr std::size_t most_limbs = 512;
    if (sum.get_den() == 1 && left.get_den() == 1 && right.get_den() == 1) {
      mpz_addmul(sum.get_num_mpz_t(), left.get_num_mpz_t(), right.get_num_mpz_t());
    } else {
      sum += left * right;
    }
    const std::size_t limbs = limbs_of(sum);
    if (limbs > most_limbs) {
      in_.refuse("a sum has more digits than the limit of about 10,000");
    }
    in_.spend(limbs);
  }

  /// Makes `into` rest on the assumptions of `from` too, but for the one that is `discharged`.
  void inherit(Constraint& into, const Constraint& from, std::optional<std::size_t> discharged) {
    in_.spend(from.assumptions.size());
    for (const std::size_t assumption : from.assumptions) {
      const auto place = std::ranges::lower_bound(into.assumptions, assumption);
      if (assumption != discharged && (place == into.assumptions.end() || *place != assumption)) {
        in_.spend(into.assumptions.size());
        into.assumptions.insert(place, assumption);
      }
    }
  }

  Constraint read_combination() {
    Constraint sum;
    for (std::size_t left = in_.below(known_.size() + 1, "a count"); left > 0; --left) {
      const Constraint& part = known_[read_earlier()];
      const mpq_class multiplier = in_.number();
      const int sense = part.sense * sgn(multiplier);
      if (sense * sum.sense < 0) {
        in_.refuse("the combination adds inequalities of opposite senses");
      }
      sum.sense = sense != 0 ? sense : sum.sense;
      add_product(sum.side, multiplier, part.side);
      for (const auto& [variable, coefficient] : part.terms) {
        add_product(sums_[variable], multiplier, coefficient);
      }
      inherit(sum, part, std::nullopt);
    }
    in_.spend(sums_.size());
    for (std::size_t j = 0; j < sums_.size(); ++j) {
      if (sgn(sums_[j]) != 0) {
        sum.terms.emplace_back(j, std::exchange(sums_[j], 0));
      }
    }
    return sum;
  }

  void round_side(Constraint& constraint) const {
    if (constraint.sense == 0 || !is_integral(constraint.terms)) {
      in_.refuse("only an inequality of integer variables with whole coefficients can be rounded");
    }
    mpz_class rounded;
    const auto divide = constraint.sense == less_equal ? mpz_fdiv_q : mpz_cdiv_q;
    divide(rounded.get_mpz_t(), constraint.side.get_num_mpz_t(), constraint.side.get_den_mpz_t());
    constraint.side = rounded;
  }

  /// What holds both where an integral sum is at most b and where it is at least b + 1 holds
  /// anyway.
  void read_unsplit(Constraint& stated) {
    const auto read_case = [&] {
      const Constraint& conclusion = known_[read_earlier()];
      const std::size_t premise = read_earlier();
      if (!dominates(conclusion, stated)) {
        in_.refuse("the constraint does not follow in both cases");
      }
      inherit(stated, conclusion, premise);
      return &known_[premise];
    };
    const Constraint* low = read_case();
    const Constraint* high = read_case();
    if (low->sense == greater_equal) {
      std::swap(low, high);
    }
    in_.spend(low->terms.size());
    if (low->sense != less_equal || high->sense != greater_equal || low->terms != high->terms ||
        !is_integral(low->terms) || low->side.get_den() != 1 || high->side != low->side + 1) {
      in_.refuse("the two cases do not cover every integer solution");
    }
  }

  WordReader in_;
  const LinearModel& model_;
  const Limits& limits_;
  Coefficients objective_;
  std::deque<Constraint> known_;
  std::vector<mpq_class> sums_;  ///< By variable; all zero between combinations.
  std::size_t memory_ = 0;
};

}  // namespace

mpq_class rational(Decimal number) {
  const Int128 units = number.units();
  const mpz_class high = static_cast<std::int64_t>(units >> 64);
  return mpq_class((high << 64) + static_cast<std::uint64_t>(units)) / Decimal::units_per_one;
}

Verdict check_certificate(std::istream& text, const LinearModel& model, const Limits& limits) {
  try {
    return Checker(text, model, limits).run();
  } catch (const Refusal& refusal) {
    return refusal.verdict;
  }
}

}  // namespace relplan::vipr
