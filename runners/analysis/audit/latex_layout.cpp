#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "generator/text/text.hpp"
#include "runners/analysis/audit/outline.hpp"
#include "runners/render/document/cell_grid.hpp"

namespace relplan::auditing {
namespace {

/// Each column gets a share of the line. The widest give way first.
std::string fitted_table(const Table& table) {
  constexpr std::size_t letters_per_line = 112;  // In the template's size for tables.
  constexpr std::size_t letters_between_columns = 3;
  std::vector<std::size_t> widths = CellGrid(table, one_line).widths;
  for (std::size_t& width : widths) {
    width = std::min(width + 1, letters_per_line);
  }
  const std::size_t gaps = letters_between_columns * (widths.size() - 1);
  while (std::accumulate(widths.begin(), widths.end(), gaps) > letters_per_line) {
    --*std::ranges::max_element(widths);
  }
  const CellGrid grid(table, breakable_latex);
  std::string columns;
  for (std::size_t column = 0; column < widths.size(); ++column) {
    columns += fmt::format(R"(>{{\ragged{}\arraybackslash}}p{{{:.3f}\linewidth}})",
                           grid.contents[column] == Table::Content::number ? "left" : "right",
                           static_cast<double>(widths[column]) / letters_per_line);
  }
  return longtable(grid, columns);
}

std::string fitted_bullets(const Bullets& bullets) {
  std::string text;
  for (const Text& item : bullets.items) {
    text += fmt::format("\\item{{}} {}\n", breakable_latex(spelled(item)));
  }
  return text.empty() ? "" : "\\begin{itemize}\n" + text + "\\end{itemize}\n";
}

}  // namespace

std::string breakable_latex(std::string_view text) {
  constexpr std::size_t longest_unbroken = 14;
  constexpr std::size_t longest_line = 2000;
  std::string latex;
  std::size_t line_end = longest_line;
  std::size_t start = 0;
  std::size_t unbroken = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unbroken = text[at] == ' ' ? 0 : unbroken + 1;
    const bool is_quote = text[at] == '\'';
    if (is_quote ||
        (unbroken > longest_unbroken && std::isalnum(static_cast<unsigned char>(text[at])) != 0)) {
      latex += escape_latex(text.substr(start, at - start));
      latex += is_quote ? R"(\textquotesingle{})" : R"(\penalty500{})";
      // TeX reads a line into a buffer of fixed size.
      if (latex.size() > line_end) {
        latex += "%\n{}";
        line_end = latex.size() + longest_line;
      }
      start = is_quote ? at + 1 : at;
      unbroken = is_quote ? unbroken : 1;
    }
  }
  return latex + escape_latex(text.substr(start));
}

std::string fitted_latex(const Document& document) {
  std::string text;
  for (const Block& block : document.blocks) {
    text += text.empty() ? "" : "\n";
    const auto* table = std::get_if<Table>(&block);
    const auto* bullets = std::get_if<Bullets>(&block);
    text += table != nullptr     ? fitted_table(*table)
            : bullets != nullptr ? fitted_bullets(*bullets)
                                 : render_latex({{block}});
  }
  return text;
}

}  // namespace relplan::auditing
