#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace relplan::glpk {

/// One side of a branch on a column with a fractional value.
struct Branch {
  std::size_t column = 0;
  double value = 0;
  bool up = false;

  double distance() const { return up ? std::ceil(value) - value : value - std::floor(value); }
};

struct BranchScore {
  double score = 0;
  Branch first{};  ///< The side that costs less.

  /// A branch is good when both its sides raise the bound: the product rule.
  static BranchScore of(const Branch& branch, double down, double up) {
    return {std::max(down, 1e-6) * std::max(up, 1e-6), {branch.column, branch.value, up < down}};
  }
};

/// A running mean; 1 before the first sample.
struct Mean {
  double value = 1;
  double count = 0;

  void add(double sample) { value += (sample - value) / ++count; }
};

/// How much the relaxation has risen per unit moved, on average, for each column and direction.
class Pseudocosts {
 public:
  explicit Pseudocosts(std::size_t columns) : means_(columns) {}

  void record(const Branch& branch, double rise) {
    const double rate = std::max(rise, 0.0) / std::max(branch.distance(), 1e-3);
    means_[branch.column][branch.up ? 1 : 0].add(rate);
    overall_.add(rate);
  }

  /// The rise to expect; for a column never tried, that of the average column.
  double expect(const Branch& branch) const {
    const Mean& own = means_[branch.column][branch.up ? 1 : 0];
    return branch.distance() * (own.count > 0 ? own.value : overall_.value);
  }

  double trials(std::size_t column) const {
    return std::min(means_[column][0].count, means_[column][1].count);
  }

  BranchScore rate(const Branch& branch) const {
    return BranchScore::of(branch, expect({branch.column, branch.value, false}),
                           expect({branch.column, branch.value, true}));
  }

 private:
  std::vector<std::array<Mean, 2>> means_;
  Mean overall_;
};

}  // namespace relplan::glpk
