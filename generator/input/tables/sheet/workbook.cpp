#include "generator/input/tables/sheet/workbook.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "generator/input/tables/sheet/cell_text.hpp"
#include "generator/input/tables/sheet/open_document.hpp"
#include "generator/input/tables/sheet/stored_sheet.hpp"
#include "generator/input/tables/sheet/workbook_parts.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// "B3" is row 3, column 1. Nothing for what lies outside a sheet.
std::optional<std::pair<std::uint32_t, std::uint32_t>> cell_address(std::string_view name) {
  std::uint32_t column = 0;
  for (; !name.empty() && name[0] >= 'A' && name[0] <= 'Z' && column <= max_columns;
       name.remove_prefix(1)) {
    column = column * 26 + (name[0] - 'A' + 1);
  }
  const std::uint32_t row = text_as<std::uint32_t>(name).value_or(0);
  if (column == 0 || column > max_columns || row == 0 || row > max_sheet_rows) {
    return std::nullopt;
  }
  return std::pair(row, column - 1);
}

/// Plain text, or the runs of rich text. Phonetic guides are no part of it.
std::string string_item(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item) {
    if (const std::string_view name = local_name(child); name == "t" || name == "r") {
      append_unescaped((name == "t" ? child : child_named(child, "t")).text().get(), text);
    }
  }
  return text;
}

class WorkbookSheet : public StoredSheet {
 public:
  WorkbookSheet(const WorkbookParts& parts, std::size_t chosen, const Source* source)
      : StoredSheet(parts.sheets(), chosen, source), styles_(parts.number_styles()) {
    const std::string xml = parts.read_sheet(chosen);
    parts.for_each(parts.shared_strings(), "sst", "si",
                   [&](pugi::xml_node item) { shared_.push_back(stored(string_item(item))); });
    parts.for_each(xml, "sheetData", "row", [&](pugi::xml_node row) { add_row(row, parts); });
    std::vector<Merge> merges;
    parts.for_each(xml, "mergeCells", "mergeCell", [&](pugi::xml_node merge) {
      const std::string_view range = merge.attribute("ref").value();
      const auto top = cell_address(range.substr(0, range.find(':')));
      const auto bottom = cell_address(range.substr(range.find(':') + 1));
      if (top && bottom) {
        merges.push_back({top->first, top->second, bottom->first});
      }
    });
    finish(merges, last_row_);
    if (!is_valid_utf8()) {
      parts.fail_damaged();
    }
  }

  std::string_view serial_of(Cell date) const override {
    const auto found = serials_.find(date.text);
    return found == serials_.end() ? std::string_view() : found->second;
  }

 private:
  void add_row(pugi::xml_node row, const WorkbookParts& parts) {
    last_row_ = row.attribute("r").as_uint(last_row_ + 1);
    const std::size_t cells_before = cell_count();
    std::uint32_t column = 0;
    for (const pugi::xml_node element : row) {
      if (local_name(element) != "c") {
        continue;
      }
      if (const pugi::xml_attribute name = element.attribute("r")) {
        std::tie(last_row_, column) = cell_address(name.value()).value_or(std::pair(0U, 0U));
      }
      if (last_row_ == 0 || last_row_ > max_sheet_rows || column >= max_columns) {
        parts.fail_damaged();
      }
      StoredCell cell{last_row_, static_cast<std::uint16_t>(column++)};
      std::tie(cell.kind, cell.text) = content_of(element, parts);
      if (cell.text.size > 0) {
        keep(cell);
      }
    }
    count_hidden_rows(cell_count() > cells_before && row.attribute("hidden").as_bool() ? 1 : 0);
  }

  std::pair<Cell::Kind, Span> content_of(pugi::xml_node cell, const WorkbookParts& parts) {
    const std::string_view type = cell.attribute("t").as_string("n");
    const std::string_view value = trimmed(child_named(cell, "v").text().get());
    // Libraries that cannot compute save a formula with no value, or with 0.
    if (const pugi::xml_node formula = child_named(cell, "f");
        !formula.empty() && type == "n" &&
        (value.empty() || (value == "0" && parts.defers_formulas()))) {
      return {Cell::Kind::uncomputed, stored(std::string("=") + formula.text().get())};
    }
    if (type == "inlineStr") {
      return {Cell::Kind::text, stored(string_item(child_named(cell, "is")))};
    }
    if (value.empty()) {
      return {};
    }
    if (type == "s") {
      const std::size_t index = text_as<std::size_t>(value).value_or(shared_.size());
      if (index >= shared_.size()) {
        parts.fail_damaged();
      }
      return {Cell::Kind::text, shared_[index]};
    }
    if (type == "n") {
      const unsigned style = cell.attribute("s").as_uint();
      return number_cell(value, style < styles_.size() ? styles_[style] : NumberStyle::number,
                         parts);
    }
    if (type == "b") {
      const bool is_false = value == "0" || ascii_lower(value) == "false";
      return {Cell::Kind::text, stored(is_false ? "FALSE" : "TRUE")};
    }
    if (type == "d") {
      return {Cell::Kind::date, stored(written_date(value))};
    }
    std::string text;
    append_unescaped(value, text);
    return {type == "e" ? Cell::Kind::error : Cell::Kind::text, stored(text)};
  }

  std::pair<Cell::Kind, Span> number_cell(std::string_view value, NumberStyle style,
                                          const WorkbookParts& parts) {
    const std::string shown = as_shown(value);
    if (style == NumberStyle::number) {
      return {Cell::Kind::number, stored(shown)};
    }
    const double days = text_as<double>(value).value_or(-1);
    // A time of day hides the whole days of a larger number.
    if (style == NumberStyle::elapsed || (style == NumberStyle::time && days < 1)) {
      const auto time = clock_text(days);
      return {time ? Cell::Kind::text : Cell::Kind::date, stored(time.value_or(shown))};
    }
    const std::string date = iso_date(days, parts.counts_from_1904()).value_or(shown);
    serials_.emplace(date, shown);
    return {Cell::Kind::date, stored(date)};
  }

  std::vector<NumberStyle> styles_;
  std::map<std::string, std::string, std::less<>> serials_;  ///< By date.
  std::vector<Span> shared_;
  std::uint32_t last_row_ = 0;
};

}  // namespace

std::unique_ptr<Sheet> open_workbook(std::string_view bytes, const Source* source,
                                     std::string_view sheet) {
  if (const ZipArchive archive(bytes); is_open_document_spreadsheet(archive)) {
    return open_open_document(archive, source, sheet);
  }
  const WorkbookParts parts(bytes, source);
  return std::make_unique<WorkbookSheet>(
      parts, choose_sheet(parts.sheets(), sheet, "workbook", source), source);
}

}  // namespace relplan::tables
