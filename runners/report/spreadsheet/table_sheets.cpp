#include "runners/report/spreadsheet/table_sheets.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/render/document/spans.hpp"

namespace relplan {
namespace {

std::vector<WorkbookWriter::Column> sheet_columns(const Table& table) {
  std::vector<WorkbookWriter::Column> columns;
  columns.reserve(table.columns.size());
  for (const Table::Column& column : table.columns) {
    columns.push_back({column.title, column.content == Table::Content::number});
  }
  for (const std::vector<std::string>& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      columns[column].widest_text =
          std::max(columns[column].widest_text, display_width(sheet_text(row[column])));
    }
  }
  return columns;
}

void add_table_rows(WorkbookWriter& book, const Table& table) {
  for (const std::vector<std::string>& row : table.rows) {
    book.add_row();
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (table.columns[column].content == Table::Content::number) {
        add_figure_cell(book, row[column]);
      } else {
        book.text(sheet_text(row[column]));
      }
    }
  }
}

struct SheetWriter {
  using Emphasis = WorkbookWriter::Emphasis;
  WorkbookWriter& book;

  void line(std::string_view text, Emphasis emphasis = Emphasis::plain) const {
    book.add_row(emphasis);
    book.text(sheet_text(text));
  }
  void operator()(const Heading& heading) const {
    book.add_row();
    line(heading.text, Emphasis::bold);
  }
  void operator()(const Paragraph& paragraph) const {
    line(paragraph.text, paragraph.is_answer ? Emphasis::bold : Emphasis::plain);
  }
  void operator()(const Bullets& bullets) const {
    for (const std::string& item : bullets.items) {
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
    const auto columns =
        table != nullptr ? sheet_columns(*table) : std::vector<WorkbookWriter::Column>();
    widths.resize(std::max(widths.size(), columns.size()));
    for (std::size_t k = 0; k < columns.size(); ++k) {
      widths[k].widest_text = std::max(
          {widths[k].widest_text, columns[k].widest_text, display_width(columns[k].title)});
    }
  }
  book.add_open_sheet(name, std::move(widths));
  book.text(name);
  for (const Block& block : document.blocks) {
    if (&block != document.blocks.data() || !std::holds_alternative<Heading>(block)) {
      std::visit(SheetWriter{book}, block);
    }
  }
}

std::string sheet_text(std::string_view text) { return spelled(with_readable_figures(text)); }

void add_figure_cell(WorkbookWriter& book, std::string_view cell) {
  const std::string exact = spelled(cell);
  const bool is_share = exact.ends_with('%');
  const auto number =
      Decimal::parse(std::string_view(exact).substr(0, exact.size() - (is_share ? 1 : 0)));
  if (!number) {
    book.text(sheet_text(cell));
  } else if (is_share) {
    book.percentage(number->divided_by(100, Decimal::max_places).to_double());
  } else if (has_money(cell)) {
    book.money(*number);
  } else if (exact != cell) {
    book.quantity(*number);
  } else {
    book.number(*number);
  }
}

}  // namespace relplan
