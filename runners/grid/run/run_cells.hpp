#pragma once

#include <cstddef>

#include "runners/grid/store/grid_folder.hpp"

namespace relplan {

/// Solves and saves each of the cells that is not done, and gives their number. A cell that
/// another run is working on is put off, then waited for. A cell's failure is its result; only
/// our own, such as a full disk, throws. After an interrupt, no unfinished cell is saved.
std::size_t run_cells(const Study& study, const GridFolder& folder, const GridCells& cells,
                      const ParallelOptions& parallel);

}  // namespace relplan
