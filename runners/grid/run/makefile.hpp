#pragma once

#include "runners/grid/store/grid_folder.hpp"

namespace relplan {

/// Writes the folder's `Makefile`, with a target for each cell. Staleness is judged here, by
/// content: the record of each `missing` cell is deleted, so make need only see which exist.
/// Touches nothing if nothing changed.
void write_grid_makefile(const Study& study, const GridFolder& folder, const GridCells& cells,
                         const GridCells& missing);

}  // namespace relplan
