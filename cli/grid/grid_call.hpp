#pragma once

#include <optional>
#include <string>

#include "cli/shared_options.hpp"
#include "runners/grid/store/grid_folder.hpp"

namespace relplan::cli {

/// The flags that say what the cells are, as against how to get them done. The folder keeps them.
Options grid_study_options();

/// One invocation of `grid`.
struct GridCall {
  Arguments arguments;
  GridCommand command;
  std::optional<GridFolder> folder{};  ///< Only a dry run may have none.
  std::string shown_folder{};

  bool names_cells() const { return arguments.has("cell") || arguments.has("cell-list"); }
};

/// An operand that is a folder stands for the command that it keeps, and the working directory
/// then becomes that command's.
GridCall grid_call(const Arguments& arguments);

// The ways to get validated cells done. Each prints its outcome.

ExitCode grid_here(const GridCall& call, const Study& study, const GridCells& cells);
ExitCode grid_for_make(const GridCall& call, const Study& study, const GridCells& cells);
ExitCode grid_on_slurm(const GridCall& call, const Study& study, const GridCells& cells);
ExitCode grid_dry_run(const GridCall& call, const Study& study, const GridCells& cells,
                      const GridCells& redo);

}  // namespace relplan::cli
