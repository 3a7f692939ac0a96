#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "generator/grid/axis.hpp"

namespace relplan {

inline constexpr std::size_t default_max_cells = 100'000;

/// A combination of points, counted with the last axis running fastest.
using CellIndex = std::size_t;

/// The cells that a scenario's `grid` section asks for.
struct Grid {
  std::vector<GridAxis> axes;
  std::vector<CellIndex> cells;  ///< Ascending, without those excluded. Never empty.
  Location where;
  bool relaxation = false;  ///< Each cell also solves its linear relaxation.

  std::size_t combinations() const;
  /// By axis, the position of the cell's point.
  std::vector<std::size_t> positions(CellIndex cell) const;
  /// Those of every axis, in order.
  std::vector<AxisColumn> columns() const;
  /// By column.
  std::vector<std::string> labels(CellIndex cell) const;
  /// "formulation-teams+period.days-60". Other cells and the order of the axes do not affect it.
  std::string name(CellIndex cell) const;
  /// "formulation = teams, period.days = 60"
  std::string description(CellIndex cell) const;
  /// A map comes before the keys inside it, so that it does not undo them.
  std::vector<const AxisSetting*> settings(CellIndex cell) const;
  /// The first setting of `key` on any axis, or nullptr.
  const AxisSetting* find_setting(std::string_view key) const;
};

/// Reads the `grid` section of a layered document, with each `KEY=VALUES` of `axis_flags` added
/// or put in the place of the axis of that name. Throws one `InputError` with all faults.
Grid read_grid(const Node& document, const std::vector<std::string>& axis_flags,
               Diagnostics& diagnostics);

/// The combinations of the grid's axes that match none of `rules`, the entries of `grid.exclude`.
std::vector<CellIndex> cells_not_excluded(const Grid& grid, std::span<const Node> rules,
                                          Diagnostics& diagnostics);

}  // namespace relplan
