#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runners/grid/store/study.hpp"
#include "runners/system/parallel/parallel_for.hpp"

namespace relplan {

struct GridCell {
  CellIndex index = 0;
  std::string name;
  std::string key;         ///< See `CellJob`.
  std::string profiles{};  ///< See `CellJob`.
  std::string solver{};
};
using GridCells = std::vector<GridCell>;

/// Cells that are known to be valid.
struct GridSurvey {
  GridCells cells;
  std::vector<std::string> warnings;  ///< Each once, ready to print.

  /// Changes with any cell's name, key or place.
  std::string fingerprint() const;
};

/// Validates the cells, and `with_solvers` their solvers' names. Throws one `InputError` that has
/// each fault once, with the cells that have it.
GridSurvey survey_cells(const Study& study, const std::vector<CellIndex>& cells,
                        const ParallelOptions& parallel, bool with_solvers = true);

/// Validates the `grid` section of a scenario file and every cell, but for the solvers' names.
/// Gives the number of cells. Throws `InputError`.
std::size_t check_grid(const std::filesystem::path& file, const std::vector<std::string>& settings);

}  // namespace relplan
