#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "runners/solvers/builtin/dense/pseudocosts.hpp"

namespace relplan::glpk {

/// Learns at which nodes a round of cuts saves more work than it takes. Nodes are alike if they
/// have about as many free columns. A branch doubles the work for the rise of the bound that it
/// gives, so cuts that give as much halve the subtree.
class CutPolicy {
 public:
  /// How many rounds are expected to save work; mostly none.
  int rounds(std::size_t free_columns) {
    Class& alike = class_of(free_columns);
    if (alike.subtree_work.count == 0) {
      return 0;
    }
    const bool explores = alike.cut_work.count < 3 || ++alike.asked % 16 == 0;
    const double saving =
        explores ? 0.5 : 1 - std::exp2(-alike.cut_rise.value / branch_rise_.value);
    // Cuts also fix columns, which their rise does not show.
    if (4 * saving * alike.subtree_work.value <= std::max(alike.cut_work.value, 2000.0)) {
      return 0;
    }
    return alike.subtree_work.value > 1e7 ? 4 : 1;
  }

  // A rise is the share of the gap to the cutoff that was closed.
  void note_cuts(std::size_t free_columns, double rise, double work) {
    class_of(free_columns).cut_rise.add(rise);
    class_of(free_columns).cut_work.add(work);
  }
  void note_branch(double rise) { branch_rise_.add(rise + 1e-9); }
  void note_subtree(std::size_t free_columns, double work) {
    class_of(free_columns).subtree_work.add(work);
  }

 private:
  struct Class {
    Mean subtree_work;
    Mean cut_rise;
    Mean cut_work;
    unsigned asked = 0;
  };

  Class& class_of(std::size_t free_columns) {
    const auto size = static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(free_columns)));
    return classes_[std::min(size, classes_.size() - 1)];
  }

  std::array<Class, 40> classes_{};
  Mean branch_rise_;
};

}  // namespace relplan::glpk
