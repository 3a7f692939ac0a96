#include "runners/report/spreadsheet/table_sheets.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

void add_figure_cell(WorkbookWriter& book, std::string_view cell) {
  const bool is_share = cell.ends_with('%');
  const auto number = Decimal::parse(cell.substr(0, cell.size() - (is_share ? 1 : 0)));
  if (!number) {
    book.text(cell);
  } else if (is_share) {
    book.percentage(number->divided_by(100, Decimal::max_places).to_double());
  } else {
    book.number(*number);
  }
}

void add_table_sheet(WorkbookWriter& book, std::string name, const Table& table) {
  std::vector<WorkbookWriter::Column> columns;
  columns.reserve(table.columns.size());
  for (const Table::Column& column : table.columns) {
    columns.push_back({column.title, column.content == Table::Content::number});
  }
  for (const std::vector<std::string>& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      columns[column].widest_text =
          std::max(columns[column].widest_text, display_width(row[column]));
    }
  }
  book.add_sheet(std::move(name), std::move(columns));
  for (const std::vector<std::string>& row : table.rows) {
    book.add_row();
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (table.columns[column].content == Table::Content::number) {
        add_figure_cell(book, row[column]);
      } else {
        book.text(row[column]);
      }
    }
  }
}

}  // namespace

void add_table_sheets(WorkbookWriter& book, std::string_view name, const Document& document) {
  int sheets = 0;
  for (const Block& block : document.blocks) {
    if (const auto* table = std::get_if<Table>(&block)) {
      ++sheets;
      add_table_sheet(book, sheets == 1 ? std::string(name) : fmt::format("{} ({})", name, sheets),
                      *table);
    }
  }
}

}  // namespace relplan
