#include "runners/proof/prover/refutation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace relplan::prover {
namespace {

constexpr int deepest_branch = 4000;
constexpr double least_loss = 1e-6;

class Refutation {
 public:
  Refutation(Proof& proof, LpRelaxation& relaxation, std::function<bool()> stop,
             std::vector<double>& obstacle)
      : proof_(proof),
        relaxation_(relaxation),
        stop_(std::move(stop)),
        pseudocosts_(proof.column_count()),
        open_splits_(proof.column_count()),
        obstacle_(obstacle) {}

  std::optional<std::size_t> operator()(const DerivedRow* demand) {
    demand_ = demand;
    least_objective_ = demand != nullptr ? -demand->limit.get_d() : -HUGE_VAL;
    obstacle_.clear();
    return refute_node(0, [](double) {});
  }

 private:
  /// `column <= limit`, or more.
  struct Branch {
    std::size_t column = 0;
    double limit = 0;
    double value = 0;  ///< In the relaxation.

    double distance(bool up) const { return up ? limit + 1 - value : value - limit; }
  };
  /// The mean loss of objective for each unit that a column was pushed down or up.
  struct Pseudocost {
    double sum = 0;
    int count = 0;
  };

  std::optional<std::size_t> refute_node(int depth, const std::function<void(double)>& on_solved) {
    if (depth > deepest_branch || stop_()) {
      return std::nullopt;
    }
    const double objective = relaxation_.solve(stop_).value_or(-HUGE_VAL);
    const bool solved = objective > -HUGE_VAL;
    on_solved(objective);
    if (objective < least_objective_ || !solved) {
      Multipliers multipliers = solved ? relaxation_.duals() : relaxation_.ray();
      if (solved) {
        multipliers.push_back({demand_, 1});
      }
      if (const auto contradiction = proof_.refute(multipliers)) {
        return contradiction;
      }
    }
    const std::vector<double> point = relaxation_.values();
    if (const auto branch = solved ? best_branch(point, objective) : std::nullopt) {
      return refute_cases(*branch, objective, depth);
    }
    // Either this is a solution, or floating point cannot tell it from one.
    const std::optional<Branch> branch = any_branch(point);
    if (const auto contradiction = solved && branch ? std::nullopt : refute_by_one_row()) {
      return contradiction;
    }
    if (branch) {
      return refute_cases(*branch, objective, depth);
    }
    const auto contradiction = refute_by_two_rows();
    for (std::size_t j = 0; j < point.size() && !contradiction; ++j) {
      obstacle_.push_back(proof_.lower[j].value.get_d());
    }
    return contradiction;
  }

  std::optional<std::size_t> refute_cases(const Branch& branch, double objective, int depth) {
    const Split split =
        proof_.assume({{static_cast<std::uint32_t>(branch.column), 1}}, branch.limit);
    const bool up = branch.value > branch.limit + 0.5;
    const auto first = refute_case(split, branch, up, objective, depth + 1);
    const auto second =
        first ? refute_case(split, branch, !up, objective, depth + 1) : std::nullopt;
    if (!first || !second) {
      return std::nullopt;
    }
    return proof_.refute_both(split, up ? *second : *first, up ? *first : *second);
  }

  std::optional<std::size_t> refute_case(const Split& split, const Branch& branch, bool up,
                                         double objective, int depth) {
    Bound& bound = up ? proof_.lower[branch.column] : proof_.upper[branch.column].value();
    const Bound outer = std::exchange(bound, up ? Bound{-split.high.limit, split.high.index}
                                                : Bound{split.low.limit, split.low.index});
    load_bounds(branch.column);
    ++open_splits_[branch.column];
    const auto contradiction =
        refute_node(depth, [&](double left) { learn(branch, up, objective - left); });
    --open_splits_[branch.column];
    bound = outer;
    load_bounds(branch.column);
    return contradiction;
  }

  std::optional<std::size_t> refute_by_one_row() {
    for (const DerivedRow& row : proof_.rows()) {
      if (const auto contradiction = stop_() ? std::nullopt : proof_.refute({{&row, 1}})) {
        return contradiction;
      }
    }
    return demand_ != nullptr ? proof_.refute({{demand_, 1}}) : std::nullopt;
  }

  /// Eliminates one continuous column, such as the days that a team spends at home.
  std::optional<std::size_t> refute_by_two_rows() {
    // By column: the rows in which it is positive, and negative.
    std::map<std::uint32_t, std::array<Multipliers, 2>> uses;
    for (const DerivedRow& row : proof_.rows()) {
      for (const IntegerTerm& term : row.terms) {
        if (!proof_.is_integer(term.column)) {
          uses[term.column]
              .at(term.coefficient > 0 ? 0 : 1)
              .push_back({&row, std::abs(term.coefficient.get_d())});
        }
      }
    }
    for (const auto& [column, rows] : uses) {
      for (const Multiplier& above : rows[0]) {
        for (const Multiplier& below : rows[1]) {
          if (const auto contradiction = stop_() ? std::nullopt
                                                 : proof_.refute({{above.derived, below.value},
                                                                  {below.derived, above.value}})) {
            return contradiction;
          }
        }
      }
    }
    return std::nullopt;
  }

  /// Reliability branching (Achterberg, Koch and Martin, 2005).
  std::optional<Branch> best_branch(const std::vector<double>& point, double objective) {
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
      // Avoids columns that are already split: two interchangeable integers would otherwise be
      // branched on alternately, one unit at a time.
      double score = 1.0 / (1 + open_splits_[j] * open_splits_[j]);
      for (const bool up : {false, true}) {
        const Pseudocost& cost = pseudocosts_[j].at(up ? 1 : 0);
        double loss = 0;
        if (cost.count < reliable && !stop_()) {
          loss = objective - trial_objective(branch, up);
          learn(branch, up, loss);
        } else {
          loss = cost.sum / std::max(cost.count, 1) * branch.distance(up);
        }
        score *= std::max(least_loss,
                          std::min({loss, 2 * (objective - least_objective_), largest_loss}));
      }
      if (score > best_score) {
        best_score = score;
        best = branch;
      }
    }
    return best;
  }

  /// On the open integer column that is furthest from an integer.
  std::optional<Branch> any_branch(const std::vector<double>& point) const {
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

  double trial_objective(const Branch& branch, bool up) {
    const std::size_t j = branch.column;
    relaxation_.set_bounds(j, up ? branch.limit + 1 : proof_.lower[j].value.get_d(),
                           up ? proof_.upper[j].value().value.get_d() : branch.limit);
    const double objective = relaxation_.solve(stop_).value_or(-HUGE_VAL);
    load_bounds(j);
    return objective;
  }

  void learn(const Branch& branch, bool up, double loss) {
    const double distance = branch.distance(up);
    if (std::isfinite(loss) && distance > 1e-4) {
      Pseudocost& cost = pseudocosts_[branch.column].at(up ? 1 : 0);
      cost.sum += std::max(loss, 0.0) / distance;
      ++cost.count;
    }
  }

  void load_bounds(std::size_t column) {
    relaxation_.set_bounds(column, proof_.lower[column].value.get_d(),
                           proof_.upper[column].value().value.get_d());
  }

  Proof& proof_;
  LpRelaxation& relaxation_;
  std::function<bool()> stop_;
  const DerivedRow* demand_ = nullptr;
  double least_objective_ = 0;
  std::vector<std::array<Pseudocost, 2>> pseudocosts_;
  std::vector<int> open_splits_;  ///< By column.
  std::vector<double>& obstacle_;
};

}  // namespace

Refute branch_and_bound(Proof& proof, LpRelaxation& relaxation, std::function<bool()> stop,
                        std::vector<double>& obstacle) {
  return Refutation(proof, relaxation, std::move(stop), obstacle);
}

}  // namespace relplan::prover
