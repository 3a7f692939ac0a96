#include "generator/input/tables/sheet/stored_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "generator/text/text.hpp"

namespace relplan::tables {

std::size_t choose_sheet(const std::vector<SheetName>& sheets, std::string_view wanted,
                         std::string_view holder, const Source* source) {
  const std::string key = ascii_lower(trimmed(wanted));
  std::vector<std::string> names;
  for (const SheetName& sheet : sheets) {
    if (wanted.empty() ? sheet.visible : ascii_lower(trimmed(sheet.name)) == key) {
      return names.size();
    }
    names.push_back(in_quotes(sheet.name));
  }
  fail_at({source}, "the {} has no {}; set 'sheet' to {}", holder,
          wanted.empty() ? "visible sheet" : "sheet " + in_quotes(wanted), listed(names, "or"));
}

StoredSheet::StoredSheet(const std::vector<SheetName>& sheets, std::size_t chosen,
                         const Source* source)
    : Sheet(source), name_(sheets.at(chosen).name) {
  for (const SheetName& other : sheets) {
    if (other.visible && other.name != name_) {
      others_.push_back(other.name);
    }
  }
}

bool StoredSheet::read_next(Row& row) const {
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

std::size_t StoredSheet::expected_rows() const {
  return cells_.empty() ? 0 : std::min<std::size_t>(cells_.back().row, cells_.size());
}

std::string StoredSheet::description() const {
  return fmt::format("sheet {} of a workbook{}", in_quotes(name_),
                     hidden_rows_ == 0 ? "" : ", with its " + counted(hidden_rows_, "hidden row"));
}

StoredSheet::Span StoredSheet::stored(std::string_view text) {
  text = trimmed(text);
  text_ += text;
  return {static_cast<std::uint32_t>(text_.size() - text.size()),
          static_cast<std::uint32_t>(text.size())};
}

// Shared strings, repeats, merges and far columns let a small file stand for a huge table.
void StoredSheet::keep(StoredCell cell) {
  const bool same_row =
      !cells_.empty() && cells_.back().row == cell.row && cells_.back().column <= cell.column;
  expanded_ += sizeof cell + cell.text.size + cell.column - (same_row ? cells_.back().column : 0);
  if (expanded_ > max_table_bytes) {
    fail_at(at(cell.row, cell.column), "the sheet's cells pass the limit of {} MiB",
            max_table_bytes >> 20U);
  }
  cells_.push_back(cell);
}

bool StoredSheet::comes_before(const StoredCell& left, const StoredCell& right) {
  return std::tie(left.row, left.column) < std::tie(right.row, right.column);
}

void StoredSheet::sort_cells() {
  if (!std::ranges::is_sorted(cells_, comes_before)) {
    std::ranges::stable_sort(cells_, comes_before);
  }
}

void StoredSheet::finish(const std::vector<Merge>& merges, std::uint32_t last_row) {
  sort_cells();
  const std::size_t own_cells = cells_.size();
  for (const Merge& merge : merges) {
    const StoredCell wanted{merge.row, static_cast<std::uint16_t>(merge.column)};
    const StoredCell* const begin = cells_.data();
    const StoredCell* found = std::lower_bound(begin, begin + own_cells, wanted, comes_before);
    if (found == begin + own_cells || comes_before(wanted, *found)) {
      continue;
    }
    for (StoredCell copy = *found; ++copy.row <= std::min(merge.last_row, last_row);) {
      keep(copy);
    }
  }
  sort_cells();
}

bool StoredSheet::is_valid_utf8() const { return !find_invalid_utf8(text_); }

}  // namespace relplan::tables
