#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "runners/render/document/document.hpp"

namespace relplan {

/// A table as a renderer needs it: rectangular, escaped and measured.
struct CellGrid {
  CellGrid(const Table& table, std::string (*escape)(std::string_view),
           std::string (*spell)(const Text&) = spelled);

  /// The cell, filled with spaces to its column's width. Numbers stand at the right.
  std::string padded(const std::string& cell, std::size_t column) const;

  std::vector<Table::Content> contents;         ///< By column.
  std::vector<std::size_t> widths;              ///< By column, as a terminal counts.
  std::vector<std::vector<std::string>> lines;  ///< The titles, then the rows.
};

/// How a format such as Markdown or LaTeX spells each kind of block. It shows no figures.
struct Markup {
  std::string (*escape)(std::string_view);
  std::string (*heading)(int level, const std::string& escaped);
  std::string (*table)(const Table&);
  std::string bullet;
  std::string list_opening{};
  std::string list_closing{};

  /// With a blank line between the blocks that show.
  std::string render(const Document& document) const;
};

/// For cells that are LaTeX already. `columns` specifies them, as in "lr".
std::string longtable(const CellGrid& grid, const std::string& columns);

}  // namespace relplan
