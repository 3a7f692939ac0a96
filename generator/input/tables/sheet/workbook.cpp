#include "generator/input/tables/sheet/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "generator/input/tables/sheet/cell_text.hpp"
#include "generator/input/tables/sheet/workbook_parts.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

constexpr std::uint32_t max_sheet_rows = 1'048'576;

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

/// "2026-03-31T09:30:00Z" as `iso_date` would write it.
std::string written_date(std::string_view value) {
  std::string text(value.substr(0, value.find_first_of(".Z")));
  std::ranges::replace(text, 'T', ' ');
  for (const std::string_view end : {":00", " 00:00"}) {
    text.resize(text.size() - (text.ends_with(end) ? end.size() : 0));
  }
  return text;
}

class WorkbookSheet : public Sheet {
 public:
  WorkbookSheet(const WorkbookParts& parts, const WorkbookParts::SheetEntry& entry,
                const Source* source)
      : Sheet(source), name_(entry.name), styles_(parts.number_styles()) {
    for (const auto& other : parts.sheets()) {
      if (other.visible && other.name != name_) {
        others_.push_back(other.name);
      }
    }
    const std::string xml = parts.read(entry.part);
    parts.for_each(parts.shared_strings(), "sst", "si",
                   [&](pugi::xml_node item) { shared_.push_back(stored(string_item(item))); });
    parts.for_each(xml, "sheetData", "row", [&](pugi::xml_node row) { add_row(row, parts); });
    sort_cells();
    const std::size_t own_cells = cells_.size();
    parts.for_each(xml, "mergeCells", "mergeCell", [&](pugi::xml_node merge) {
      fill_down(merge.attribute("ref").value(), own_cells);
    });
    sort_cells();
    if (find_invalid_utf8(text_)) {
      parts.fail_damaged();
    }
  }

  bool read_next(Row& row) const override {
    std::size_t& index = row.end.offset;
    if (index >= cells_.size()) {
      return false;
    }
    row.begin = row.end;
    row.end.row = cells_[index].row;
    row.cells.clear();
    for (; index < cells_.size() && cells_[index].row == row.number(); ++index) {
      const StoredCell& cell = cells_[index];
      row.cells.resize(cell.column + 1);
      row.cells.back() = {std::string_view(text_).substr(cell.text.offset, cell.text.size),
                          cell.kind};
    }
    return true;
  }

  std::size_t expected_rows() const override {
    return std::min<std::size_t>(last_row_, cells_.size());
  }

  std::string description() const override {
    return fmt::format(
        "sheet {} of a workbook{}", in_quotes(name_),
        hidden_rows_ == 0 ? "" : ", with its " + counted(hidden_rows_, "hidden row"));
  }

  std::string name() const override { return name_; }
  std::vector<std::string> other_sheets() const override { return others_; }

  std::string_view serial_of(Cell date) const override {
    const auto found = serials_.find(date.text);
    return found == serials_.end() ? std::string_view() : found->second;
  }

 private:
  struct Span {
    std::uint32_t offset = 0;
    std::uint32_t size = 0;
  };
  struct StoredCell {
    std::uint32_t row = 0;
    std::uint16_t column = 0;
    Cell::Kind kind = Cell::Kind::text;
    Span text{};
  };

  static bool comes_before(const StoredCell& left, const StoredCell& right) {
    return std::tie(left.row, left.column) < std::tie(right.row, right.column);
  }

  void sort_cells() {
    if (!std::ranges::is_sorted(cells_, comes_before)) {
      std::ranges::stable_sort(cells_, comes_before);
    }
  }

  Span stored(std::string_view text) {
    text = trimmed(text);
    text_ += text;
    return {static_cast<std::uint32_t>(text_.size() - text.size()),
            static_cast<std::uint32_t>(text.size())};
  }

  /// Shared strings, merges and far columns let a small file stand for a huge table.
  void keep(StoredCell cell) {
    const bool same_row =
        !cells_.empty() && cells_.back().row == cell.row && cells_.back().column <= cell.column;
    expanded_ += sizeof cell + cell.text.size + cell.column - (same_row ? cells_.back().column : 0);
    if (expanded_ > max_table_bytes) {
      fail_at(at(cell.row, cell.column), "the sheet's cells pass the limit of {} MiB",
              max_table_bytes >> 20U);
    }
    cells_.push_back(cell);
  }

  void add_row(pugi::xml_node row, const WorkbookParts& parts) {
    last_row_ = row.attribute("r").as_uint(last_row_ + 1);
    const std::size_t cells_before = cells_.size();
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
    hidden_rows_ += cells_.size() > cells_before && row.attribute("hidden").as_bool() ? 1 : 0;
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

  void fill_down(std::string_view range, std::size_t own_cells) {
    const auto top = cell_address(range.substr(0, range.find(':')));
    const auto bottom = cell_address(range.substr(range.find(':') + 1));
    if (!top || !bottom) {
      return;
    }
    const StoredCell wanted{top->first, static_cast<std::uint16_t>(top->second)};
    const StoredCell* const begin = cells_.data();
    const StoredCell* found = std::lower_bound(begin, begin + own_cells, wanted, comes_before);
    if (found == begin + own_cells || comes_before(wanted, *found)) {
      return;
    }
    for (StoredCell copy = *found; ++copy.row <= std::min(bottom->first, last_row_);) {
      keep(copy);
    }
  }

  std::string name_;
  std::vector<std::string> others_;
  std::vector<NumberStyle> styles_;
  std::map<std::string, std::string, std::less<>> serials_;  ///< By date.
  std::string text_;
  std::vector<Span> shared_;
  std::vector<StoredCell> cells_;  ///< Those that are not blank, row by row.
  std::size_t expanded_ = 0;
  std::size_t hidden_rows_ = 0;
  std::uint32_t last_row_ = 0;
};

}  // namespace

std::unique_ptr<Sheet> open_workbook(std::string_view bytes, const Source* source,
                                     std::string_view sheet) {
  const WorkbookParts parts(bytes, source);
  const std::string wanted = ascii_lower(trimmed(sheet));
  std::vector<std::string> names;
  for (const auto& entry : parts.sheets()) {
    if (sheet.empty() ? entry.visible : ascii_lower(trimmed(entry.name)) == wanted) {
      return std::make_unique<WorkbookSheet>(parts, entry, source);
    }
    names.push_back(in_quotes(entry.name));
  }
  fail_at({source}, "the workbook has no {}; set 'sheet' to {}",
          sheet.empty() ? "visible sheet" : "sheet " + in_quotes(sheet), listed(names, "or"));
}

}  // namespace relplan::tables
