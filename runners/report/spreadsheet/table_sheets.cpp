#include <algorithm>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"

namespace relplan::reporting {
namespace {

std::vector<WorkbookWriter::Column> sheet_columns(const Table& table) {
  std::vector<WorkbookWriter::Column> columns;
  columns.reserve(table.columns.size());
  for (const Table::Column& column : table.columns) {
    columns.push_back({column.title, column.content == Table::Content::number});
  }
  for (const std::vector<Text>& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      columns[column].widest_text =
          std::max(columns[column].widest_text, display_width(spelled_readably(row[column])));
    }
  }
  return columns;
}

void add_table_rows(WorkbookWriter& book, const Table& table) {
  for (const std::vector<Text>& row : table.rows) {
    book.add_row();
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (table.columns[column].content == Table::Content::number) {
        book.figure(row[column]);
      } else {
        book.text(spelled_readably(row[column]));
      }
    }
  }
}

struct SheetWriter {
  using Emphasis = WorkbookWriter::Emphasis;
  WorkbookWriter& book;

  void line(const Text& text, Emphasis emphasis = Emphasis::plain) const {
    book.add_row(emphasis);
    book.text(spelled_readably(text));
  }
  void operator()(const Heading& heading) const {
    book.add_row();
    line(heading.text, Emphasis::bold);
  }
  void operator()(const Paragraph& paragraph) const {
    line(paragraph.text, paragraph.is_answer ? Emphasis::bold : Emphasis::plain);
  }
  void operator()(const Bullets& bullets) const {
    for (const Text& item : bullets.items) {
      line(item);
    }
  }
  void operator()(const Table& table) const {
    book.add_row();
    book.add_titles(sheet_columns(table));
    add_table_rows(book, table);
    book.add_row();
  }
  void operator()(const Figure& /*figure*/) const {}
};

}  // namespace

void add_table_sheets(WorkbookWriter& book, std::string_view name, const Document& document) {
  int sheets = 0;
  for (const Block& block : document.blocks) {
    if (const auto* table = std::get_if<Table>(&block)) {
      ++sheets;
      book.add_sheet(sheets == 1 ? std::string(name) : fmt::format("{} ({})", name, sheets),
                     sheet_columns(*table));
      add_table_rows(book, *table);
    }
  }
}

void add_analysis_sheet(WorkbookWriter& book, const std::string& name, const Document& document) {
  std::vector<WorkbookWriter::Column> widths;
  for (const Block& block : document.blocks) {
    const auto* table = std::get_if<Table>(&block);
    const auto columns = table != nullptr ? sheet_columns(*table) : decltype(widths)();
    widths.resize(std::max(widths.size(), columns.size()));
    for (std::size_t k = 0; k < columns.size(); ++k) {
      widths[k].widest_text = std::max(
          {widths[k].widest_text, columns[k].widest_text, display_width(columns[k].title)});
    }
  }
  book.add_sheet(name, std::move(widths), WorkbookWriter::Layout::open);
  book.text(name);
  for (const Block& block : document.blocks) {
    if (&block != document.blocks.data() || !std::holds_alternative<Heading>(block)) {
      std::visit(SheetWriter{book}, block);
    }
  }
}

}  // namespace relplan::reporting
