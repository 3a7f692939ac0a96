#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"

namespace relplan::tables {

/// Of a file, and of each unpacked part of a workbook.
inline constexpr std::size_t max_table_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t max_columns = 16'384;
/// The header is looked for in this many rows.
inline constexpr std::uint32_t max_header_row = 100;

struct Cell {
  enum class Kind : std::uint8_t {
    text,
    number,      ///< A workbook's own number, in plain notation with a decimal point.
    date,        ///< A workbook's date, in ISO form. Its lengths of time are text: `36:00`.
    error,       ///< `#REF!` and its kin.
    uncomputed,  ///< A formula that was saved without its value.
  };
  std::string_view text;  ///< Trimmed UTF-8. Empty for a blank cell, and for no other.
  Kind kind = Kind::text;

  bool blank() const { return text.empty(); }
  /// Blank or zero, however that is written: `0.0`, `0:00`.
  bool is_nil() const { return text.find_first_not_of("0.,:") == std::string_view::npos; }
};

/// A place between two rows of a sheet.
struct Position {
  std::size_t offset = 0;
  std::uint32_t row = 0;  ///< The number of the row before it.
};

/// One row at a time of a pass over a sheet. Its cells are valid until it moves on.
struct Row {
  explicit Row(Position start = {}) : end(start) {}
  Row(const Row&) = delete;
  Row& operator=(const Row&) = delete;

  /// From 1, as a spreadsheet counts: a cell with line breaks takes one row.
  std::uint32_t number() const { return end.row; }
  /// Columns count from 0. Past the row's end, cells are blank.
  Cell operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : Cell{};
  }
  std::size_t filled_cells() const;

  std::vector<Cell> cells;
  Position begin;
  Position end;
  std::deque<std::string> unescaped;  ///< Text that is not in the file as it stands.
};

/// The cells of a text file or of one sheet of a workbook.
class Sheet {
 public:
  explicit Sheet(const Source* source) : source_(source) {}
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;
  virtual ~Sheet() = default;

  /// Moves `row` on, or gives false at the end. Blank rows may be passed over.
  bool next(Row& row) const;
  /// From now on, each cell that is one of `words`, such as `null`, is blank.
  void set_blanks(const std::vector<std::string>& words) { blanks_ = words; }
  /// An estimate, for reserving memory.
  virtual std::size_t expected_rows() const = 0;
  /// "UTF-8 text separated by commas"
  virtual std::string description() const = 0;
  /// Nothing for a workbook.
  virtual std::optional<char> separator() const { return std::nullopt; }
  /// Empty unless it is a workbook's.
  virtual std::string name() const { return {}; }
  /// The number under which a workbook stores a date.
  virtual std::string_view serial_of(Cell /*date*/) const { return {}; }
  /// A workbook's visible sheets but for this one.
  virtual std::vector<std::string> other_sheets() const { return {}; }

  Location at(std::uint32_t row, std::size_t column = 0) const {
    return {source_, row, static_cast<std::uint32_t>(column + 1)};
  }

 private:
  virtual bool read_next(Row& row) const = 0;

  const Source* source_;
  std::vector<std::string> blanks_;
};

/// What the user says about a file. What is left empty is detected.
struct SheetOptions {
  std::string sheet;
  std::string encoding;
  std::optional<char> separator;
};

/// How much a row looks like the header; 0 if it cannot be.
using HeaderScore = std::function<std::size_t(const Row&)>;

/// Reads CSV, TSV, JSON, Markdown, xlsx or ODS, told apart by content. The separator is the one
/// that gives the best header, or else the most even rows. Throws `InputError` for a file that
/// cannot be read.
std::unique_ptr<Sheet> open_sheet(std::string bytes, const Source* source,
                                  const SheetOptions& options, const HeaderScore& score,
                                  Diagnostics& diagnostics);

}  // namespace relplan::tables
