#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/input/tables/sheet/sheet.hpp"

namespace relplan::tables {

inline constexpr std::uint32_t max_sheet_rows = 1'048'576;

/// A tab of a workbook, or a table of a document.
struct SheetName {
  std::string name;
  bool visible = true;
};

/// The position of the sheet called `wanted`; without a name, of the first that is visible.
/// Throws `InputError` if there is none. `holder` is "workbook" or "document".
std::size_t choose_sheet(const std::vector<SheetName>& sheets, std::string_view wanted,
                         std::string_view holder, const Source* source);

/// One of a file's several sheets, whose cells are all unpacked when it is opened.
class StoredSheet : public Sheet {
 public:
  StoredSheet(const std::vector<SheetName>& sheets, std::size_t chosen, const Source* source);

  std::size_t expected_rows() const override;
  std::string description() const override;
  std::string name() const override { return name_; }
  std::vector<std::string> other_sheets() const override { return others_; }

 protected:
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
  /// A merged cell: its row and column, and the last row that it covers.
  struct Merge {
    std::uint32_t row = 0;
    std::uint32_t column = 0;
    std::uint32_t last_row = 0;
  };

  /// Keeps the trimmed text, which any number of cells may share.
  Span stored(std::string_view text);
  /// Adds a cell that is not blank. Throws `InputError` once the sheet is too large.
  void keep(StoredCell cell);
  std::size_t cell_count() const { return cells_.size(); }
  void count_hidden_rows(std::size_t rows) { hidden_rows_ += rows; }
  /// Puts the cells in order, and repeats each merged one down to `last_row` at most.
  void finish(const std::vector<Merge>& merges, std::uint32_t last_row);
  bool is_valid_utf8() const;

 private:
  bool read_next(Row& row) const override;
  static bool comes_before(const StoredCell& left, const StoredCell& right);
  void sort_cells();

  std::string name_;
  std::vector<std::string> others_;
  std::string text_;
  std::vector<StoredCell> cells_;  ///< Those that are not blank, row by row.
  std::size_t expanded_ = 0;
  std::size_t hidden_rows_ = 0;
};

}  // namespace relplan::tables
