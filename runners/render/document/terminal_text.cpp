#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "generator/text/text.hpp"
#include "runners/render/document/cell_grid.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

constexpr std::string_view column_gap = "  ";

/// Breaks lines at spaces only, so that a path or an id can be copied whole.
std::string wrapped(const Text& text, std::size_t width, std::string_view marker = {}) {
  std::string lines(marker);
  std::size_t used = marker.size();
  for (const std::string& word : split(one_line(spelled(text)), ' ')) {
    const std::size_t word_width = display_width(word);
    if (used > marker.size()) {
      const bool fits = used + 1 + word_width <= width;
      lines += fits ? " " : "\n" + std::string(marker.size(), ' ');
      used = fits ? used + 1 : marker.size();
    }
    lines += word;
    used += word_width;
  }
  return lines + '\n';
}

/// Half of an id in a list of changes could be taken for another.
std::string cut_between_ids(const std::string& cell, std::size_t width) {
  std::string cut = shortened(cell, width);
  const bool is_list = cell.starts_with('+') || cell.starts_with('-');
  const std::size_t last_space = cut.rfind(' ');
  return is_list && cut != cell && last_space != std::string::npos
             ? cut.substr(0, last_space) + " …"
             : cut;
}

std::size_t padded_width(const std::vector<std::size_t>& widths) {
  return std::accumulate(widths.begin(), widths.end(), column_gap.size() * widths.size());
}

/// Narrows the widest prose columns until the table fits, or they are too narrow to read.
std::vector<std::size_t> fitted_widths(const CellGrid& grid, std::size_t width) {
  // A roadmap has five such columns, which must still fit 80 letters.
  const std::size_t narrowest_prose =
      std::ranges::count(grid.contents, Table::Content::prose) > 3 ? 12 : 16;
  std::vector<std::size_t> widths = grid.widths;
  for (std::size_t limit = std::max(std::min(width, std::ranges::max(widths)), narrowest_prose);
       limit >= narrowest_prose && padded_width(widths) > width; --limit) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      if (grid.contents[column] == Table::Content::prose) {
        widths[column] = std::min(widths[column], limit);
      }
    }
  }
  return widths;
}

/// If the table is too wide even so, takes the prose columns beside a title out of the grid. Gives
/// their text for each of its lines.
std::vector<std::string> take_second_lines(CellGrid& grid, std::size_t width) {
  const std::vector<std::string> titles = grid.lines.front();
  const std::vector<std::size_t> widths = fitted_widths(grid, width);
  std::vector<std::size_t> columns;
  for (std::size_t column = titles.size(); column-- > 0;) {
    if (grid.contents[column] == Table::Content::prose && titles[column] != "Title") {
      columns.push_back(column);
    }
  }
  std::vector<std::string> texts(grid.lines.size());
  if (padded_width(widths) <= width || columns.size() < 2 ||
      std::ranges::count(titles, "Title") == 0) {
    return texts;
  }
  for (const std::size_t column : columns) {
    const auto offset = static_cast<std::ptrdiff_t>(column);
    grid.contents.erase(grid.contents.begin() + offset);
    grid.widths.erase(grid.widths.begin() + offset);
    for (std::size_t line = 0; line < texts.size(); ++line) {
      std::vector<std::string>& cells = grid.lines[line];
      if (line > 0 && !cells[column].empty()) {
        texts[line].insert(0, titles[column] + ": " + cells[column] + ". ");
      }
      cells.erase(cells.begin() + offset);
    }
  }
  return texts;
}

struct TerminalWriter {
  std::size_t width;

  std::string operator()(const Heading& heading) const {
    const std::string title = one_line(spelled(heading.text));
    if (heading.level > 2) {
      return wrapped(title, width);
    }
    const std::string rule(std::min(width, display_width(title)), heading.level < 2 ? '=' : '-');
    return wrapped(title, width) + rule + '\n';
  }

  std::string operator()(const Paragraph& paragraph) const {
    return paragraph.text.empty() ? "" : wrapped(paragraph.text, width);
  }

  std::string operator()(const Bullets& bullets) const {
    std::string text;
    for (const Text& item : bullets.items) {
      text += wrapped(item, width, "  - ");
    }
    return text;
  }

  std::string operator()(const Table& table) const {
    if (table.columns.empty()) {
      return "";
    }
    CellGrid grid(table, one_line, spelled_briefly);
    const std::vector<std::string> second_lines = take_second_lines(grid, width);
    grid.widths = fitted_widths(grid, width);
    std::string text;
    for (std::size_t row = 0; row < grid.lines.size(); ++row) {
      const std::vector<std::string>& cells = grid.lines[row];
      std::string line;
      for (std::size_t column = 0; column < cells.size(); ++column) {
        line += column_gap;
        line += grid.padded(cut_between_ids(cells[column], grid.widths[column]), column);
      }
      line.erase(line.find_last_not_of(' ') + 1);
      text += line.empty() ? "" : line + '\n';
      text += second_lines[row].empty() ? "" : wrapped(second_lines[row], width, "      ");
    }
    return text;
  }

  std::string operator()(const Figure& figure) const {
    return figure.sketch.empty() ? "" : wrapped(figure.sketch, width);
  }
};

/// The ids that stand in a column before one of titles.
std::unordered_set<std::string> ids_with_title_cells(const Document& document) {
  std::unordered_set<std::string> ids;
  for (const Block& block : document.blocks) {
    const auto* table = std::get_if<Table>(&block);
    for (std::size_t column = 1; table != nullptr && column < table->columns.size(); ++column) {
      if (table->columns[column].title == "Title") {
        for (const std::vector<Text>& row : table->rows) {
          ids.insert(column < row.size() ? spelled(row[column - 1]) : "");
        }
      }
    }
  }
  return ids;
}

/// A cell has room for ids alone, so the titles that are not yet `known` follow the table.
Text new_titles(const Table& table, std::unordered_set<std::string>& known) {
  Text names;
  for (const std::vector<Text>& row : table.rows) {
    for (const Text& cell : row) {
      for (const TextPiece& piece : cell.pieces()) {
        if (piece.kind == TextPiece::Kind::name && !piece.readable.empty() &&
            known.emplace(piece.exact).second) {
          append_item(names, ", ", Text(piece));
        }
      }
    }
  }
  return names;
}

}  // namespace

std::string render_text(const Document& document, std::size_t width) {
  std::string text;
  bool after_subheading = false;
  std::unordered_set<std::string> titled_ids = ids_with_title_cells(document);
  for (const Block& block : document.blocks) {
    const std::string lines = std::visit(TerminalWriter{width}, block);
    if (lines.empty()) {
      continue;
    }
    const auto* heading = std::get_if<Heading>(&block);
    text += text.empty() || (after_subheading && heading == nullptr) ? "" : "\n";
    text += lines;
    if (const auto* table = std::get_if<Table>(&block)) {
      const Text names = new_titles(*table, titled_ids);
      text += names.empty() ? "" : "\n" + wrapped(phrase("Titles: {}.", names), width);
    }
    after_subheading = heading != nullptr && heading->level > 1;
  }
  return text;
}

}  // namespace relplan
