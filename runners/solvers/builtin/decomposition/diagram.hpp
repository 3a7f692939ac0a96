#pragma once

#include <cstdint>
#include <vector>

#include "runners/solvers/builtin/decomposition/blocks.hpp"

namespace relplan::glpk {

/// One option of each item of a block: a column of the master.
using Pattern = std::vector<OptionIndex>;

/// A decision diagram of some patterns of a block: each is a path from the first node to the last.
/// The arcs come layer by layer, one layer for each item. `costs` are by option.
struct Diagram {
  struct Arc {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    OptionIndex option = 0;
  };

  std::vector<Arc> arcs{};
  std::uint32_t nodes = 1;

  /// The cost of the shortest path, which goes into `pattern`; infinite if there is none.
  double shortest_path(const std::vector<double>& costs, Pattern& pattern) const;

  /// Without the arcs whose every path costs over `gap` more than the shortest.
  Diagram within(const std::vector<double>& costs, double gap) const;
};

}  // namespace relplan::glpk
