#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runners/grid/summary/summary.hpp"

namespace relplan {

// Ways to take part of a grid. Each throws `Error` (bad input) for what it cannot understand.

/// The cells of these names, in the grid's order.
std::vector<CellIndex> cells_named(const Grid& grid, const std::vector<std::string>& names);

/// For `I/N`, every N-th cell from the I-th, counting from 1.
GridCells cells_of_shard(const GridCells& cells, std::string_view shard);

/// The cells that are done with one of the `statuses`: `all`, or a list with commas.
GridCells cells_with_status(const GridFolder& folder, const GridCells& cells,
                            std::string_view statuses);

/// The cells that a run would take up, for programs and for people.
struct DryRun {
  Json json;
  Document document;
};
DryRun dry_run(const Grid& grid, const GridCells& cells, const GridCells& missing,
               const GridCells& redo);

}  // namespace relplan
