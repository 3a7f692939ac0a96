#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"

namespace relplan::glpk {

/// The cheapest way to fill any slack in an integral row with the binaries that lie in no other
/// row: a knapsack's table by dynamic programming.
class RowFill {
 public:
  static constexpr std::size_t most_items = 64;

  /// Weights are positive. Each unit of violation costs `penalty`.
  RowFill(std::vector<Entry> items, const std::vector<Column>& columns, double penalty);

  double cost(std::int64_t slack) const {
    return slack < 0 ? -penalty_ * static_cast<double>(slack) : costs_[place(slack)];
  }

  /// Sets the items' columns to the fill of a slack that is not negative.
  void write(std::int64_t slack, Point& point) const;

 private:
  std::size_t place(std::int64_t slack) const {
    return std::min(static_cast<std::size_t>(slack) >> shift_, costs_.size() - 1);
  }

  std::vector<Entry> items_;
  double penalty_;
  unsigned shift_ = 0;  ///< Fine weights are rounded up to multiples of two to this power.
  std::vector<double> costs_;
  std::vector<std::uint64_t> taken_;  ///< A bit for each item.
};

}  // namespace relplan::glpk
