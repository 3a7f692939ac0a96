#pragma once

#include "runners/grid/summary/summary.hpp"

namespace relplan {

/// Gathers the cells' results, and writes the tables, plots and index page.
GridSummary collect_grid(const Study& study, const GridFolder& folder, const GridCells& cells);

}  // namespace relplan
