#pragma once

#include <string>

#include "runners/grid/summary/summary.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

// The summary for people.

/// "405 cells: 400 optimal and 5 infeasible. The value runs from 120 to 226, with 14 ..."
Text summary_sentence(const GridSummary& summary);

Table cell_table(const Grid& grid, const GridSummary& summary);
/// The same with a last column that says why a cell is not optimal, if any is not.
Table cell_table_with_reasons(const Grid& grid, const GridSummary& summary);
/// The first few of those reasons, each once, for where that column would be too narrow.
Document reasons_document(const Grid& grid, const GridSummary& summary);

/// A line for each cell, for a log: "period.days-60: optimal, 182".
std::string cell_lines(const GridSummary& summary);

/// How often each requirement is selected, under a heading; empty if no cell has a plan.
Document selection_document(const GridSummary& summary);

/// What a grid's page opens with: the requirements whose choice, or release, depends on the cell.
Document varying_document(const GridSummary& summary);
/// The others, under a heading; empty if there are none.
Document steady_document(const GridSummary& summary);

}  // namespace relplan
