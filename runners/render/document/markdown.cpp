#include <algorithm>
#include <cctype>

#include "generator/text/text.hpp"
#include "runners/render/document/cell_grid.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {
namespace {

bool alphanumeric_at(std::string_view text, std::size_t offset) {
  return offset < text.size() && std::isalnum(static_cast<unsigned char>(text[offset])) != 0;
}

/// Whether the letter at `offset` could start markup. Those that cannot stay bare, for people who
/// read the file as it is.
bool starts_markup(std::string_view text, std::size_t offset) {
  const bool ends_word = offset + 1 == text.size() || text[offset + 1] == ' ';
  switch (text[offset]) {
    case '_':
      return offset == 0 || !alphanumeric_at(text, offset - 1) ||
             !alphanumeric_at(text, offset + 1);
    case '&':
      return !ends_word;
    case '>':
    case '=':
      return offset == 0;
    case '-':
    case '+':
      return offset == 0 && !alphanumeric_at(text, 1);
    case '.':
    case ')':
      return ends_word && offset > 0 && text.find_first_not_of("0123456789") == offset;
    default:
      return std::string_view("\\`*[]|~#$").find(text[offset]) != std::string_view::npos;
  }
}

std::string markdown_heading(int level, const std::string& text) {
  return std::string(std::clamp(level, 1, 6), '#') + ' ' + text + '\n';
}

std::string markdown_table(const Table& table) {
  // One long cell must not pad every row.
  constexpr std::size_t widest_padding = 40;
  CellGrid grid(table, escape_markdown);
  std::vector<std::string> rules;
  for (std::size_t column = 0; column < grid.widths.size(); ++column) {
    grid.widths[column] = std::clamp<std::size_t>(grid.widths[column], 3, widest_padding);
    rules.emplace_back(grid.widths[column], '-');
    rules.back().back() = grid.contents[column] == Table::Content::number ? ':' : '-';
  }
  grid.lines.insert(grid.lines.begin() + 1, rules);
  std::string text;
  for (const auto& cells : grid.lines) {
    for (std::size_t column = 0; column < cells.size(); ++column) {
      text += "| " + grid.padded(cells[column], column) + ' ';
    }
    text += "|\n";
  }
  return text;
}

}  // namespace

std::string escape_markdown(std::string_view text) {
  const std::string line = one_line(text);
  // Leading spaces would make a code block.
  const std::string_view plain = trimmed(line);
  std::string escaped;
  for (std::size_t offset = 0; offset < plain.size(); ++offset) {
    if (plain[offset] == '<') {
      escaped += "&lt;";  // Not every dialect honours a backslash here.
      continue;
    }
    escaped += starts_markup(plain, offset) ? "\\" : "";
    escaped += plain[offset];
  }
  return escaped;
}

std::string render_markdown(const Document& document) {
  return Markup{escape_markdown, markdown_heading, markdown_table, "- "}.render(document);
}

}  // namespace relplan
