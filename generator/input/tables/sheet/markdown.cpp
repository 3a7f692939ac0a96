// The pipe tables of GitHub Flavored Markdown.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generator/input/tables/sheet/stored_sheet.hpp"
#include "generator/input/tables/sheet/text_sheets.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// Takes a line off `rest`, and gives it trimmed.
std::string_view take_markdown_line(std::string_view& rest) {
  const std::size_t end =
      std::ranges::find_if(rest, [](char letter) { return letter == '\n' || letter == '\r'; }) -
      rest.begin();
  const std::string_view line = rest.substr(0, end);
  rest.remove_prefix(end);
  rest.remove_prefix(rest.starts_with("\r\r\n") ? 3
                     : rest.starts_with("\r\n") ? 2
                                                : std::min<std::size_t>(1, rest.size()));
  return trimmed(line);
}

/// `|---|:-:|`, which makes a header of the line above it.
bool is_delimiter_row(std::string_view line) {
  return line.find_first_not_of("|-:+ \t") == std::string_view::npos &&
         line.find('|') != std::string_view::npos && line.find('-') != std::string_view::npos;
}

bool is_markdown_header(std::string_view line, std::string_view below) {
  return line.find('|') != std::string_view::npos && is_delimiter_row(take_markdown_line(below));
}

/// Without the marks of emphasis or code around all of it.
std::string_view without_emphasis(std::string_view text) {
  while (text.size() > 2 && std::string_view("*_`").find(text.front()) != std::string_view::npos) {
    const std::size_t marks = text.find_first_not_of(text.front());
    if (marks == std::string_view::npos ||
        text.find(text.substr(0, marks), marks) != text.size() - marks) {
      break;
    }
    text = text.substr(marks, text.size() - 2 * marks);
  }
  return text;
}

/// The text of a link `[text](address)` at the start of `rest`, which is taken off; else nothing.
std::string_view take_link(std::string_view& rest) {
  constexpr std::size_t longest = 2000;
  const std::string_view link = rest.substr(0, rest.starts_with('[') ? longest : 0);
  const std::size_t close = link.find_first_of("[]", 1);
  if (close == std::string_view::npos || !link.substr(close).starts_with("](") || close == 1 ||
      link.find(')', close) == std::string_view::npos) {
    return {};
  }
  rest.remove_prefix(link.find(')', close) + 1);
  return without_emphasis(link.substr(1, close - 1));
}

/// A cell as a reader of the rendered page sees it.
std::string markdown_cell_text(std::string_view cell) {
  constexpr std::array<std::pair<std::string_view, char>, 9> spellings{{{"<br>", '\n'},
                                                                        {"<br/>", '\n'},
                                                                        {"<br />", '\n'},
                                                                        {"&nbsp;", ' '},
                                                                        {"&amp;", '&'},
                                                                        {"&lt;", '<'},
                                                                        {"&gt;", '>'},
                                                                        {"&quot;", '"'},
                                                                        {"&#124;", '|'}}};
  constexpr std::string_view escaped = R"(!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)";
  std::string text;
  for (std::string_view rest = without_emphasis(trimmed(cell)); !rest.empty();) {
    const auto* const spelling = std::ranges::find_if(
        spellings, [&](const auto& known) { return rest.starts_with(known.first); });
    if (spelling != spellings.end()) {
      text += spelling->second;
      rest.remove_prefix(spelling->first.size());
    } else if (const std::string_view link = take_link(rest); !link.empty()) {
      text += markdown_cell_text(link);
    } else {
      const bool is_escape =
          rest.size() > 1 && rest[0] == '\\' && escaped.find(rest[1]) != std::string_view::npos;
      text += rest[is_escape ? 1 : 0];
      rest.remove_prefix(is_escape ? 2 : 1);
    }
  }
  return std::string(trimmed(text));
}

/// The bars at both ends of a row are optional.
std::vector<std::string> markdown_cells(std::string_view line, const Location& where) {
  std::vector<std::string> cells;
  for (line.remove_prefix(line.starts_with('|') ? 1 : 0); !line.empty();) {
    if (cells.size() == max_columns - 1) {
      fail_at(where, "the row is over the limit of {} columns", max_columns);
    }
    std::size_t end = 0;
    while (end < line.size() && line[end] != '|') {
      end += line[end] == '\\' ? 2 : 1;
    }
    cells.push_back(markdown_cell_text(line.substr(0, end)));
    line.remove_prefix(std::min(line.size(), end + 1));
  }
  return cells;
}

/// All tables of a document that have the same header.
struct MarkdownTable {
  struct Line {
    std::uint32_t number = 0;
    std::string_view text;
    std::string_view heading;
  };
  std::vector<std::string> header;
  Line header_line;
  std::vector<Line> rows{};
};

std::vector<MarkdownTable> markdown_tables(std::string_view rest, const Source* source) {
  std::vector<MarkdownTable> tables;
  std::map<std::vector<std::string>, std::size_t> by_header;
  std::size_t current = 0;
  std::string_view heading;
  bool in_table = false;
  bool in_comment = false;
  for (std::uint32_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = take_markdown_line(rest);
    if (in_comment || line.starts_with("<!--")) {
      in_comment = line.find("-->") == std::string_view::npos;
    } else if (!in_table && is_markdown_header(line, rest)) {
      std::vector<std::string> header = markdown_cells(line, {source, number, 1});
      current = by_header.emplace(header, tables.size()).first->second;
      if (current == tables.size()) {
        tables.push_back({std::move(header), {number, line, heading}});
      }
      take_markdown_line(rest);
      ++number;
      in_table = true;
    } else if (in_table ? line.find('|') != std::string_view::npos
                        : line.starts_with('|') && !tables.empty()) {
      // A blank line ends a rendered table, but the rows below it are still meant.
      if (!is_delimiter_row(line)) {
        tables[current].rows.push_back({number, line, heading});
      }
    } else {
      in_table = false;
      const std::size_t marks = std::min(line.find_first_not_of('#'), line.size());
      heading = marks > 0 && line.substr(marks).starts_with(' ') ? line.substr(marks) : heading;
    }
  }
  return tables;
}

/// Each goes by the heading above it, or else by its place.
std::vector<SheetName> markdown_names(const std::vector<MarkdownTable>& tables) {
  std::vector<SheetName> names;
  std::set<std::string> taken{""};
  for (const MarkdownTable& table : tables) {
    std::string name = markdown_cell_text(table.header_line.heading);
    names.push_back({taken.insert(ascii_lower(name)).second
                         ? std::move(name)
                         : fmt::format("table {}", names.size() + 1)});
  }
  return names;
}

/// The one with the best header, and of those the longest.
std::size_t likely_table(const std::vector<MarkdownTable>& tables, const HeaderScore& score) {
  const auto merit = [&](const MarkdownTable& table) {
    Row row;
    for (const std::string& name : table.header) {
      row.cells.push_back({name});
    }
    return std::pair(score(row), table.rows.size());
  };
  return std::ranges::max_element(tables, {}, merit) - tables.begin();
}

class MarkdownSheet : public StoredSheet {
 public:
  MarkdownSheet(const std::vector<MarkdownTable>& tables, const std::vector<SheetName>& names,
                std::size_t chosen, const Source* source)
      : StoredSheet(names, chosen, source) {
    const MarkdownTable& table = tables[chosen];
    const std::size_t width = table.header.size();
    // Headings such as "Q1" or "Done" say something of the rows below them.
    has_sections_ = std::ranges::any_of(table.rows, [&](const MarkdownTable::Line& line) {
      return line.heading != table.header_line.heading;
    });
    add_row(table.header_line.number, table.header, width, "Section");
    for (const MarkdownTable::Line& line : table.rows) {
      add_row(line.number, markdown_cells(line.text, at(line.number)), width, line.heading);
    }
  }

  std::string description() const override {
    std::vector<std::string> others = other_sheets();
    std::ranges::transform(others, others.begin(), in_quotes);
    return fmt::format(
        "{}{}", has_sections_ ? "Markdown tables under several headings" : "a Markdown table",
        others.empty() ? "" : " (not read: " + shortened(listed(others), 200) + ")");
  }

 private:
  void add_row(std::uint32_t number, std::vector<std::string> cells, std::size_t width,
               std::string_view section) {
    for (std::size_t column = width; column < cells.size(); ++column) {
      if (!cells[column].empty()) {
        fail_at(at(number, column),
                "the row has more cells than the header's {}; write a bar inside a cell as \\|",
                width);
      }
    }
    cells.resize(width);
    if (has_sections_ && std::ranges::count(cells, "") < std::ssize(cells)) {
      cells.push_back(markdown_cell_text(section));
    }
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (!cells[column].empty()) {
        keep({number, static_cast<std::uint16_t>(column), Cell::Kind::text, stored(cells[column])});
      }
    }
  }

  bool has_sections_ = false;
};

}  // namespace

bool has_markdown_table(std::string_view text, const Source* source) {
  const std::string name = ascii_lower(source->name);
  const bool is_named = name.ends_with(".md") || name.ends_with(".markdown");
  for (std::uint32_t number = 1; !text.empty() && (is_named || number <= max_header_row);
       ++number) {
    const std::string_view line = take_markdown_line(text);
    // A quoted cell of a CSV file may hold a whole table, as a tracker's descriptions do.
    if (!is_named && line.find('"') != std::string_view::npos) {
      return false;
    }
    if (is_markdown_header(line, text)) {
      return true;
    }
    // In text separated by bars, a later row may hold only dashes.
    if (!is_named && line.find('|') != std::string_view::npos) {
      return false;
    }
  }
  return false;
}

std::unique_ptr<Sheet> open_markdown(std::string_view text, const Source* source,
                                     std::string_view sheet, const HeaderScore& score) {
  const std::vector<MarkdownTable> tables = markdown_tables(text, source);
  if (tables.empty()) {
    fail_at({source}, "the document's only table is inside a comment");
  }
  const std::vector<SheetName> names = markdown_names(tables);
  return std::make_unique<MarkdownSheet>(
      tables, names,
      sheet.empty() ? likely_table(tables, score) : choose_sheet(names, sheet, "document", source),
      source);
}

}  // namespace relplan::tables
