#include "runners/proof/prover/split_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace relplan::prover {
namespace {

/// A cut as floating point sees it, with a coefficient for every column.
struct CutSketch {
  std::vector<double> coefficients{};  ///< Of length 1.
  double depth = 0;                    ///< Its distance from the point that it cuts off.
  std::vector<double> split{};
  double split_limit = 0;
  Multipliers if_low{};  ///< The last multiplier of each is for the assumption.
  Multipliers if_high{};
};

double fractional_part(double value) { return value - std::floor(value); }

double dot(const std::vector<double>& left, const std::vector<double>& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

IntegerSum rounded_sum(const std::vector<double>& coefficients, double scale) {
  IntegerSum terms;
  for (std::uint32_t j = 0; j < coefficients.size(); ++j) {
    if (const double integral = std::round(coefficients[j] * scale); integral != 0) {
      terms.push_back({j, integral});
    }
  }
  return terms;
}

class Separator {
 public:
  Separator(Proof& proof, LpRelaxation& relaxation)
      : proof_(proof), relaxation_(relaxation), point_(relaxation.values()), shift_(point_.size()) {
    for (std::size_t j = 0; j < point_.size(); ++j) {
      if (proof.upper[j] && point_[j] > proof.upper[j]->value.get_d() / 2) {
        shift_[j] = proof.upper[j]->value.get_d();
      }
    }
  }

  /// Gives how many it added.
  std::size_t add_deepest(const std::function<bool()>& stop) {
    constexpr std::size_t most_cuts = 30;
    constexpr std::size_t most_sketches = 200;
    for (const DerivedRow* row : relaxation_.rows()) {
      if (sketches_.size() < most_sketches && !stop()) {
        sketch_from_row(*row);
      }
    }
    for (std::size_t j = 0; j < point_.size() && sketches_.size() < 2 * most_sketches; ++j) {
      if (proof_.is_integer(j) && is_fractional(j) && !stop()) {
        sketch_from_tableau(j);
      }
    }
    std::ranges::stable_sort(sketches_, std::greater(), &CutSketch::depth);
    std::vector<const CutSketch*> taken;
    for (const CutSketch& cut : sketches_) {
      const auto parallel = [&](const CutSketch* other) {
        return dot(cut.coefficients, other->coefficients) > 0.9;
      };
      if (taken.size() < most_cuts && std::ranges::none_of(taken, parallel) && derive(cut)) {
        taken.push_back(&cut);
      }
    }
    return taken.size();
  }

 private:
  bool is_fractional(std::size_t j) const {
    return std::abs(point_[j] - std::round(point_[j])) > 0.01;
  }

  void sketch_from_row(const DerivedRow& row) {
    constexpr std::size_t most_divisors = 12;
    std::set<double> divisors;
    for (const IntegerTerm& term : row.terms) {
      const double size = std::abs(term.coefficient.get_d());
      if (size > 1 && proof_.is_integer(term.column) && divisors.size() < most_divisors &&
          std::abs(point_[term.column] - shift_[term.column]) > 0.01) {
        divisors.insert({size, size / 2, size / 4});
      }
    }
    std::optional<CutSketch> best;
    for (const double divisor : divisors) {
      if (auto cut = sketch({{&row, 1 / divisor}}); cut && (!best || cut->depth > best->depth)) {
        best = std::move(cut);
      }
    }
    if (best) {
      sketches_.push_back(std::move(*best));
    }
  }

  void sketch_from_tableau(std::size_t column) {
    Multipliers multipliers = relaxation_.tableau_row(column);
    // The slack of an integral row is an integer too, so integer multiples of the row drop out.
    const double fraction = fractional_part(point_[column]);
    for (Multiplier& multiplier : multipliers) {
      if (proof_.is_integral(multiplier.derived->terms)) {
        multiplier.value -=
            std::floor(multiplier.value) + (fractional_part(multiplier.value) > fraction ? 1 : 0);
      }
    }
    if (auto cut = sketch(multipliers)) {
      sketches_.push_back(std::move(*cut));
    }
  }

  /// The rounding of a sum of rows, each with its slack. Columns count from their nearer bound.
  std::optional<CutSketch> sketch(const Multipliers& multipliers) const {
    std::vector<double> base(point_.size());
    double limit = 0;
    for (const Multiplier& multiplier : multipliers) {
      add_multiple(base, limit, multiplier);
    }
    limit -= dot(base, shift_);
    const double fraction = fractional_part(limit);
    if (fraction < 0.02 || fraction > 0.98) {
      return std::nullopt;
    }
    CutSketch cut{.coefficients = base, .split = std::vector<double>(base.size())};
    for (std::size_t j = 0; j < base.size(); ++j) {
      const double sign = shift_[j] > 0 ? -1 : 1;
      const double value = sign * base[j];
      if (!proof_.is_integer(j)) {
        cut.coefficients[j] = sign * std::min(value, 0.0);
        continue;
      }
      const double excess = std::max(fractional_part(value) - fraction, 0.0);
      cut.split[j] = sign * (std::floor(value) + (excess > 0 ? 1 : 0));
      cut.coefficients[j] = sign * ((1 - fraction) * std::floor(value) + excess);
    }
    cut.split_limit = std::round(std::floor(limit) + dot(cut.split, shift_));
    double cut_limit = (1 - fraction) * std::floor(limit) + dot(cut.coefficients, shift_);
    for (const Multiplier& multiplier : multipliers) {
      if (multiplier.value < 0) {
        add_multiple(cut.coefficients, cut_limit,
                     cut.if_low.emplace_back(Multiplier{multiplier.derived, -multiplier.value}));
      } else {
        cut.if_high.push_back(multiplier);
      }
    }
    cut.if_low.push_back({nullptr, 1 - fraction});
    cut.if_high.push_back({nullptr, fraction});
    const double length = std::sqrt(dot(cut.coefficients, cut.coefficients));
    cut.depth = (dot(cut.coefficients, point_) - cut_limit) / length;
    if (length < 1e-9 || !std::isfinite(cut.depth) || cut.depth < 1e-3) {
      return std::nullopt;
    }
    for (double& coefficient : cut.coefficients) {
      coefficient /= length;
    }
    for (Multipliers* side : {&cut.if_low, &cut.if_high}) {
      for (Multiplier& multiplier : *side) {
        multiplier.value /= length;
      }
    }
    return cut;
  }

  bool derive(const CutSketch& cut) {
    // Integer coefficients of at most this size keep the later multipliers short.
    constexpr double scale = 27720;
    const Proof::Mark before = proof_.mark();
    const IntegerSum terms = rounded_sum(cut.coefficients, scale);
    const Split split = proof_.assume(rounded_sum(cut.split, 1), cut.split_limit);
    const auto in_case = [&](Multipliers multipliers, const DerivedRow& assumption) {
      multipliers.back().derived = &assumption;
      for (Multiplier& multiplier : multipliers) {
        multiplier.value *= scale;
      }
      return proof_.imply(terms, multipliers);
    };
    const auto if_low = in_case(cut.if_low, split.low);
    const auto if_high = in_case(cut.if_high, split.high);
    if (if_low && if_high) {
      DerivedRow derived = proof_.join(split, *if_low, *if_high);
      double excess = -derived.limit.get_d();
      for (const IntegerTerm& term : terms) {
        excess += term.coefficient.get_d() * point_[term.column];
      }
      if (excess > scale * cut.depth / 2) {
        relaxation_.add_cut(std::move(derived));
        return true;
      }
    }
    proof_.rewind(before);
    return false;
  }

  Proof& proof_;
  LpRelaxation& relaxation_;
  std::vector<double> point_;
  std::vector<double> shift_;  ///< The nearer bound of each column.
  std::vector<CutSketch> sketches_;
};

}  // namespace

void add_split_cuts(Proof& proof, LpRelaxation& relaxation, double enough,
                    const std::function<bool()>& stop) {
  constexpr int most_rounds = 30;
  constexpr int most_stalls = 3;
  double before = HUGE_VAL;
  for (int round = 0, stalls = 0; const std::optional<double> relaxed = relaxation.solve(stop);
       ++round) {
    const double objective = *relaxed;
    stalls += before - objective < 0.01 * (objective - enough) ? 1 : 0;
    before = objective;
    relaxation.drop_slack_cuts();
    if (objective < enough || round == most_rounds || stalls == most_stalls ||
        !relaxation.solve(stop) || Separator(proof, relaxation).add_deepest(stop) == 0) {
      return;
    }
  }
}

}  // namespace relplan::prover
