#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "runners/proof/prover/proof.hpp"
#include "runners/proof/prover/relaxation.hpp"

namespace relplan::prover {

/// A depth-first branch and bound that ends each branch in a contradiction.
class Refutation {
 public:
  Refutation(Proof& proof, LpRelaxation& relaxation, std::function<bool()> stop);

  /// The contradiction that follows from `demand`, a lower limit on the objective; with nullptr,
  /// from the model alone. Nothing if it was stopped or met a point that it cannot rule out.
  std::optional<std::size_t> run(const DerivedRow* demand);
  /// That point, after the last run.
  const std::vector<double>& obstacle() const { return obstacle_; }

 private:
  /// `column <= limit`, or more.
  struct Branch {
    std::size_t column = 0;
    double limit = 0;
    double value = 0;  ///< In the relaxation.
  };
  /// The mean loss of objective for each unit that a column was pushed down or up.
  struct Pseudocost {
    double sum = 0;
    int count = 0;
  };

  std::optional<std::size_t> refute_node(int depth, const std::function<void(double)>& on_solved);
  std::optional<std::size_t> refute_cases(const Branch& branch, double objective, int depth);
  std::optional<std::size_t> refute_case(const Split& split, const Branch& branch, bool up,
                                         double objective, int depth);
  std::optional<std::size_t> refute_by_one_row();
  std::optional<std::size_t> refute_by_two_rows();
  std::optional<Branch> best_branch(const std::vector<double>& point, double objective);
  std::optional<Branch> any_branch(const std::vector<double>& point) const;
  double trial_objective(const Branch& branch, bool up);
  void learn(const Branch& branch, bool up, double loss);
  void load_bounds(std::size_t column);

  Proof& proof_;
  LpRelaxation& relaxation_;
  std::function<bool()> stop_;
  const DerivedRow* demand_ = nullptr;
  double least_objective_ = 0;
  std::vector<std::array<Pseudocost, 2>> pseudocosts_;
  std::vector<int> open_splits_;  ///< By column.
  std::vector<double> obstacle_;
};

}  // namespace relplan::prover
