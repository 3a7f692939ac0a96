#include <algorithm>

#include "generator/text/text.hpp"
#include "runners/render/document/cell_grid.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

constexpr std::string_view column_gap = "  ";

/// Breaks lines at spaces only, so that a path or an id can be copied whole.
std::string wrapped(std::string_view text, std::size_t width, std::string_view marker = {}) {
  std::string lines(marker);
  std::size_t used = marker.size();
  for (const std::string& word : split(one_line(text), ' ')) {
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

/// Narrows the widest prose columns until the table fits, or they are too narrow to read.
void fit_prose(CellGrid& grid, std::size_t width) {
  // A roadmap has five such columns, which must still fit 80 letters.
  const std::size_t narrowest_prose =
      std::ranges::count(grid.contents, Table::Content::prose) > 3 ? 12 : 16;
  const auto limited = [&](std::size_t column, std::size_t limit) {
    const bool prose = grid.contents[column] == Table::Content::prose;
    return prose ? std::min(grid.widths[column], limit) : grid.widths[column];
  };
  const auto fits = [&](std::size_t limit) {
    std::size_t total = 0;
    for (std::size_t column = 0; column < grid.widths.size(); ++column) {
      total += column_gap.size() + limited(column, limit);
    }
    return total <= width;
  };
  std::size_t limit = std::min(width, *std::max_element(grid.widths.begin(), grid.widths.end()));
  while (limit > narrowest_prose && !fits(limit)) {
    --limit;
  }
  for (std::size_t column = 0; column < grid.widths.size(); ++column) {
    grid.widths[column] = limited(column, std::max(limit, narrowest_prose));
  }
}

struct TerminalWriter {
  std::size_t width;

  std::string operator()(const Heading& heading) const {
    const std::string title = one_line(heading.text);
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
    for (const std::string& item : bullets.items) {
      text += wrapped(item, width, "  - ");
    }
    return text;
  }

  std::string operator()(const Table& table) const {
    if (table.columns.empty()) {
      return "";
    }
    CellGrid grid(table, one_line);
    fit_prose(grid, width);
    std::string text;
    for (const auto& cells : grid.lines) {
      std::string line;
      for (std::size_t column = 0; column < cells.size(); ++column) {
        line += column_gap;
        line += grid.padded(shortened(cells[column], grid.widths[column]), column);
      }
      line.erase(line.find_last_not_of(' ') + 1);
      text += line.empty() ? "" : line + '\n';
    }
    return text;
  }

  std::string operator()(const Figure& /*figure*/) const { return ""; }
};

}  // namespace

std::string render_text(const Document& document, std::size_t width) {
  std::string text;
  bool after_subheading = false;
  for (const Block& block : document.blocks) {
    const std::string lines = std::visit(TerminalWriter{width}, block);
    if (lines.empty()) {
      continue;
    }
    const auto* heading = std::get_if<Heading>(&block);
    text += text.empty() || (after_subheading && heading == nullptr) ? "" : "\n";
    text += lines;
    after_subheading = heading != nullptr && heading->level > 1;
  }
  return text;
}

}  // namespace relplan
