#pragma once

#include <string>
#include <string_view>

#include "runners/grid/store/grid_folder.hpp"

namespace relplan {

/// `text` as one word of a shell command.
std::string shell_word(std::string_view text);

/// Writes the folder's `Makefile`, with a target for each cell. Staleness is judged here, by
/// content: the record of each `missing` cell is deleted, so make need only see which exist.
/// Touches nothing if nothing changed.
void write_grid_makefile(const Study& study, const GridFolder& folder, const GridCells& cells,
                         const GridCells& missing);

}  // namespace relplan
