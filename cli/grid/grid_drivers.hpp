#pragma once

#include "cli/grid/grid_call.hpp"

namespace relplan::cli {

// The ways to get validated cells done. Each prints its outcome.

ExitCode grid_here(const GridCall& call, const Study& study, const GridCells& cells);
ExitCode grid_for_make(const GridCall& call, const Study& study, const GridCells& cells);
ExitCode grid_on_slurm(const GridCall& call, const Study& study, const GridCells& cells);
ExitCode grid_dry_run(const GridCall& call, const Study& study, const GridCells& cells,
                      const GridCells& redo);

}  // namespace relplan::cli
