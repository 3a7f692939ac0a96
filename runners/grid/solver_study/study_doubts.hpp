#pragma once

#include <string>
#include <vector>

#include "runners/grid/summary/summary.hpp"

namespace relplan {

/// One cell has a checked plan that the other, of the same problem, claims cannot exist.
struct CellContradiction {
  const SummaryRow* plan = nullptr;
  const SummaryRow* claim = nullptr;
};

/// Each refuted cell once, against the best plan of its problem.
std::vector<CellContradiction> contradicting_cells(const Grid& grid, const GridSummary& summary);
std::string contradiction_sentence(const Grid& grid, const CellContradiction& found);

/// How many cells were solved while another was, on the same machine. It goes by the records, so it
/// holds for any number of processes.
std::size_t overlapping_cells(const GridSummary& summary);

/// Sentences that say why the cells' times cannot be compared as they stand.
std::vector<std::string> timing_doubts(const GridSummary& summary);

}  // namespace relplan
