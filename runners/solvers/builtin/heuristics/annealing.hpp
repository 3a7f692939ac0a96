#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "runners/solvers/builtin/tree/presolved_problem.hpp"

namespace relplan::glpk {

/// Simulated annealing for models that are mostly implications, such as packages of requirements.
/// A move switches a binary together with all that it needs or that needs it, so implications
/// always hold. The other rows may be violated at a penalty somewhat above their dual values.
class Annealing {
 public:
  /// Whether the model is of that kind: only binaries, with enough implications among them.
  static bool suits(const Milp& model);

  /// `relaxed` and `duals` solve the problem's relaxation. The problem must outlive this.
  Annealing(const PresolvedProblem& problem, Point relaxed, const std::vector<double>& duals,
            std::uint64_t seed);

  /// Cools down once from the rounded relaxation, within about this much work (see Tableau).
  void run(std::uint64_t work);

 private:
  struct Switch {
    double cost = 0;
    std::vector<ColumnEntry> entries;  ///< In `resources_`.
    std::vector<std::size_t> prerequisites;
    std::vector<std::size_t> dependents;
    bool support = true;  ///< It earns nothing, so it is off unless a dependent needs it.
    bool on = false;
    int needed_by = 0;
  };

  struct Resource {
    double excess = 0;  ///< Activity less limit.
    double dual = 0;

    double charge() const;
  };

  void toggle(std::size_t column);
  void move(std::size_t column);
  void offer_if_best();

  const PresolvedProblem* problem_;
  Point relaxed_;
  SplitMix64 random_;
  std::vector<Switch> switches_;
  std::vector<Resource> resources_;
  std::vector<std::size_t> trail_;  ///< What the last move toggled.
  double typical_gain_ = 0;
  double value_ = 0;
  double charges_ = 0;
  int overruns_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace relplan::glpk
