#include "runners/render/document/cell_grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/text/text.hpp"

namespace relplan {

CellGrid::CellGrid(const Table& table, std::string (*escape)(std::string_view),
                   std::string (*spell)(const Text&))
    : widths(table.columns.size()), lines(1) {
  for (const Table::Column& column : table.columns) {
    contents.push_back(column.content);
    lines.front().push_back(escape(column.title));
  }
  for (const auto& row : table.rows) {
    auto& line = lines.emplace_back(widths.size());
    for (std::size_t column = 0; column < std::min(row.size(), line.size()); ++column) {
      line[column] = escape(spell(row[column]));
    }
  }
  for (const auto& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      widths[column] = std::max(widths[column], display_width(line[column]));
    }
  }
}

std::string CellGrid::padded(const std::string& cell, std::size_t column) const {
  const std::string fill(widths[column] - std::min(widths[column], display_width(cell)), ' ');
  return contents[column] == Table::Content::number ? fill + cell : cell + fill;
}

std::string Markup::render(const Document& document) const {
  std::string text;
  for (const Block& block : document.blocks) {
    std::string lines;
    if (const auto* title = std::get_if<Heading>(&block)) {
      lines = heading(title->level, escape(spelled(title->text)));
    } else if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
      lines = paragraph->text.empty() ? "" : escape(spelled(paragraph->text)) + '\n';
    } else if (const auto* bullets = std::get_if<Bullets>(&block)) {
      for (const Text& item : bullets->items) {
        lines += bullet + escape(spelled(item)) + '\n';
      }
      lines = lines.empty() ? "" : fmt::format("{}{}{}", list_opening, lines, list_closing);
    } else if (const auto* cells = std::get_if<Table>(&block)) {
      lines = cells->columns.empty() ? "" : table(*cells);
    }
    text += text.empty() || lines.empty() ? lines : '\n' + lines;
  }
  return text;
}

}  // namespace relplan
