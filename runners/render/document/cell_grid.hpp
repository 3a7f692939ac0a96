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

/// The blocks as `writer` spells them, with a blank line between those that show.
template <typename Writer>
std::string join_blocks(const Document& document, const Writer& writer) {
  std::string text;
  for (const Block& block : document.blocks) {
    const std::string lines = std::visit(writer, block);
    text += text.empty() || lines.empty() ? lines : '\n' + lines;
  }
  return text;
}

}  // namespace relplan
