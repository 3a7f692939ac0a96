#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "generator/text/text.hpp"
#include "runners/render/document/cell_grid.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

/// Long text wraps in columns that share what the others leave of the line.
std::string column_specification(const Table& table) {
  constexpr std::size_t widest_unwrapped = 30;
  constexpr double letters_per_line = 80;
  constexpr double letters_between_columns = 3;
  const CellGrid grid(table, one_line);
  double room = letters_per_line;
  double wrapping = 0;
  for (const std::size_t width : grid.widths) {
    wrapping += width > widest_unwrapped ? 1 : 0;
    room -= letters_between_columns + (width > widest_unwrapped ? 0 : width);
  }
  std::string specification;
  for (std::size_t column = 0; column < grid.widths.size(); ++column) {
    if (grid.widths[column] > widest_unwrapped) {
      specification +=
          fmt::format("p{{{:.2f}\\linewidth}}", std::max(0.15, room / wrapping / letters_per_line));
    } else {
      specification += grid.contents[column] == Table::Content::number ? 'r' : 'l';
    }
  }
  return specification;
}

std::string latex_heading(int level, const std::string& text) {
  constexpr std::array<std::string_view, 3> commands{"section", "subsection", "subsubsection"};
  return fmt::format("\\{}*{{{}}}\n", commands[std::clamp(level, 1, 3) - 1], text);
}

std::string latex_table(const Table& table) {
  return longtable(CellGrid(table, escape_latex), column_specification(table));
}

}  // namespace

std::string longtable(const CellGrid& grid, const std::string& columns) {
  std::string text = "\\begin{longtable}[l]{@{}" + columns + "@{}}\n\\toprule\n";
  for (const auto& cells : grid.lines) {
    // booktabs reads a parenthesis after a rule as an option.
    text += cells.front().starts_with('(') ? "{}" : "";
    text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    text += &cells == &grid.lines.front() ? "\\midrule\n\\endhead\n" : "";
  }
  return text + "\\bottomrule\n\\end{longtable}\n";
}

std::string render_latex(const Document& document) {
  const Markup latex{escape_latex, latex_heading,        latex_table,
                     "\\item ",    "\\begin{itemize}\n", "\\end{itemize}\n"};
  return latex.render(document);
}

}  // namespace relplan
