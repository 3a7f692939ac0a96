#pragma once

#include "runners/grid/store/grid_folder.hpp"

namespace relplan {

/// `cells`, but each one whose record differs only in its time limit has the key of that record.
GridCells under_stored_limits(const Study& study, const GridFolder& folder, GridCells cells);

/// Makes the record of each of `stored` that of the cell at the same place in `cells`. A record of
/// release 1.0 gets the user's profiles as they are now, so that their next edit is noticed.
void adopt_records(const Study& study, const GridFolder& folder, const GridCells& stored,
                   const GridCells& cells);

/// What would keep these cells from being saved. Throws `Error` for a result of a newer format.
FolderObstacles obstacles_in_cells(const Study& study, const GridFolder& folder,
                                   const GridCells& cells);

}  // namespace relplan
