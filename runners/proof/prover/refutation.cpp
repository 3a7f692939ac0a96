#include "runners/proof/prover/refutation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <utility>

namespace relplan::prover {
namespace {

constexpr int deepest_branch = 4000;
constexpr double least_loss = 1e-6;

double distance_to_case(double value, double limit, bool up) {
  return up ? limit + 1 - value : value - limit;
}

}  // namespace

Refutation::Refutation(Proof& proof, Relaxation& relaxation, std::function<bool()> stop)
    : proof_(proof),
      relaxation_(relaxation),
      stop_(std::move(stop)),
      pseudocosts_(proof.column_count()),
      open_splits_(proof.column_count()) {}

std::optional<std::size_t> Refutation::run(const Fact* demand) {
  demand_ = demand;
  least_worth_ = demand != nullptr ? -demand->limit.get_d() : -HUGE_VAL;
  obstacle_.clear();
  return refute_node(0, [](double) {});
}

std::optional<std::size_t> Refutation::refute_node(int depth,
                                                   const std::function<void(double)>& tell_worth) {
  if (depth > deepest_branch || stop_()) {
    return std::nullopt;
  }
  const bool solved = relaxation_.solve(stop_) == Relaxation::Outcome::optimal;
  const double worth = solved ? relaxation_.objective() : -HUGE_VAL;
  tell_worth(worth);
  if (worth < least_worth_ || !solved) {
    Weights weights = solved ? relaxation_.duals() : relaxation_.ray();
    if (solved) {
      weights.push_back({demand_, 1});
    }
    if (const auto absurd = proof_.refute(weights)) {
      return absurd;
    }
  }
  const std::vector<double> point = relaxation_.values();
  if (const auto branch = solved ? best_branch(point, worth) : std::nullopt) {
    return refute_cases(*branch, worth, depth);
  }
  // Either this is a solution, or floating point cannot tell it from one.
  const std::optional<Branch> branch = any_branch(point);
  if (const auto absurd = solved && branch ? std::nullopt : refute_by_one_row()) {
    return absurd;
  }
  if (branch) {
    return refute_cases(*branch, worth, depth);
  }
  const auto absurd = refute_by_two_rows();
  for (std::size_t j = 0; j < point.size() && !absurd; ++j) {
    obstacle_.push_back(proof_.lower[j].value.get_d());
  }
  return absurd;
}

std::optional<std::size_t> Refutation::refute_cases(const Branch& branch, double worth, int depth) {
  const Split split = proof_.assume({{static_cast<std::uint32_t>(branch.column), 1}}, branch.limit);
  const bool up = branch.value > branch.limit + 0.5;
  const auto first = refute_case(split, branch, up, worth, depth + 1);
  const auto second = first ? refute_case(split, branch, !up, worth, depth + 1) : std::nullopt;
  if (!first || !second) {
    return std::nullopt;
  }
  return proof_.refute_both(split, up ? *second : *first, up ? *first : *second);
}

std::optional<std::size_t> Refutation::refute_case(const Split& split, const Branch& branch,
                                                   bool up, double worth, int depth) {
  Bound& bound = up ? proof_.lower[branch.column] : proof_.upper[branch.column].value();
  const Bound outer = std::exchange(bound, up ? Bound{-split.high.limit, split.high.index}
                                              : Bound{split.low.limit, split.low.index});
  load_bounds(branch.column);
  ++open_splits_[branch.column];
  const auto absurd = refute_node(depth, [&](double left) { learn(branch, up, worth - left); });
  --open_splits_[branch.column];
  bound = outer;
  load_bounds(branch.column);
  return absurd;
}

std::optional<std::size_t> Refutation::refute_by_one_row() {
  for (const Fact& row : proof_.rows()) {
    if (const auto absurd = stop_() ? std::nullopt : proof_.refute({{&row, 1}})) {
      return absurd;
    }
  }
  return demand_ != nullptr ? proof_.refute({{demand_, 1}}) : std::nullopt;
}

/// Eliminates one continuous column, such as the days that a team spends at home.
std::optional<std::size_t> Refutation::refute_by_two_rows() {
  // By column: the rows in which it is positive, and negative.
  std::map<std::uint32_t, std::array<Weights, 2>> uses;
  for (const Fact& row : proof_.rows()) {
    for (const WholeTerm& term : row.terms) {
      if (!proof_.is_integer(term.column)) {
        uses[term.column]
            .at(term.coefficient > 0 ? 0 : 1)
            .push_back({&row, std::abs(term.coefficient.get_d())});
      }
    }
  }
  for (const auto& [column, rows] : uses) {
    for (const Weight& above : rows[0]) {
      for (const Weight& below : rows[1]) {
        if (const auto absurd =
                stop_() ? std::nullopt
                        : proof_.refute({{above.fact, below.value}, {below.fact, above.value}})) {
          return absurd;
        }
      }
    }
  }
  return std::nullopt;
}

void Refutation::load_bounds(std::size_t column) {
  relaxation_.set_bounds(column, proof_.lower[column].value.get_d(),
                         proof_.upper[column].value().value.get_d());
}

void Refutation::learn(const Branch& branch, bool up, double loss) {
  const double distance = distance_to_case(branch.value, branch.limit, up);
  if (std::isfinite(loss) && distance > 1e-4) {
    Pseudocost& cost = pseudocosts_[branch.column].at(up ? 1 : 0);
    cost.sum += std::max(loss, 0.0) / distance;
    ++cost.count;
  }
}

double Refutation::trial_worth(const Branch& branch, bool up) {
  const std::size_t j = branch.column;
  relaxation_.set_bounds(j, up ? branch.limit + 1 : proof_.lower[j].value.get_d(),
                         up ? proof_.upper[j].value().value.get_d() : branch.limit);
  const bool solved = relaxation_.solve(stop_) == Relaxation::Outcome::optimal;
  const double worth = solved ? relaxation_.objective() : -HUGE_VAL;
  load_bounds(j);
  return worth;
}

/// Reliability branching (Achterberg, Koch and Martin, 2005).
std::optional<Refutation::Branch> Refutation::best_branch(const std::vector<double>& point,
                                                          double worth) {
  constexpr int reliable = 4;
  constexpr double largest_loss = 1e30;
  std::optional<Branch> best;
  double best_score = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    const Branch branch{j, std::floor(point[j]), point[j]};
    if (!proof_.is_integer(j) || std::abs(point[j] - std::round(point[j])) < 1e-6 ||
        branch.limit < proof_.lower[j].value || branch.limit >= proof_.upper[j].value().value) {
      continue;
    }
    // Two counts that can stand in for each other would be split in turn, a day at a time.
    double score = 1.0 / (1 + open_splits_[j] * open_splits_[j]);
    for (const bool up : {false, true}) {
      const Pseudocost& cost = pseudocosts_[j].at(up ? 1 : 0);
      double loss = 0;
      if (cost.count < reliable && !stop_()) {
        loss = worth - trial_worth(branch, up);
        learn(branch, up, loss);
      } else {
        loss =
            cost.sum / std::max(cost.count, 1) * distance_to_case(branch.value, branch.limit, up);
      }
      score *= std::max(least_loss, std::min({loss, 2 * (worth - least_worth_), largest_loss}));
    }
    if (score > best_score) {
      best_score = score;
      best = branch;
    }
  }
  return best;
}

/// On the open integer column that is furthest from a whole number.
std::optional<Refutation::Branch> Refutation::any_branch(const std::vector<double>& point) const {
  std::optional<Branch> best;
  double furthest = -1;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (!proof_.is_integer(j) || proof_.lower[j].value >= proof_.upper[j].value().value) {
      continue;
    }
    const double lower = proof_.lower[j].value.get_d();
    const double last = mpz_class(proof_.upper[j].value().value - 1).get_d();
    const double value = std::isfinite(point[j]) ? point[j] : lower;
    if (const double distance = std::abs(value - std::round(value)); distance > furthest) {
      furthest = distance;
      best = {j, std::clamp(std::round(value) - (std::round(value) > lower ? 1 : 0), lower, last),
              value};
    }
  }
  return best;
}

}  // namespace relplan::prover
