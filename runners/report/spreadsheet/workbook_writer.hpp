#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "runners/render/document/text.hpp"

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace relplan {

class XlsxLibrary;

/// Whether XML as libxlsxwriter writes it closes every tag and element. Unlike a parser, this
/// builds no tree, which would take seven times the memory of a large sheet.
bool has_balanced_tags(std::string_view xml);

/// Writes formatted tables to an xlsx file, cell after cell. Text is never a formula, and the same
/// cells give the same bytes. Every failure, a full disk included, throws `Error`.
class WorkbookWriter {
 public:
  struct Column {
    std::string title;
    bool numeric = true;
    std::size_t widest_text = 0;  ///< In characters; sizes the column.
  };
  enum class Emphasis : std::uint8_t { plain, muted, bold };

  enum class Layout : std::uint8_t {
    titled,    ///< It starts with a row of the columns' titles.
    filtered,  ///< Those titles have filter buttons.
    open,      ///< For text and tables one under another. Its first row is begun, and bold.
  };

  /// `expected_rows` chooses between writing from memory and through temporary files.
  WorkbookWriter(std::filesystem::path path, std::size_t expected_rows);
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  /// Rows that one sheet cannot hold go on in "`name` 2".
  void add_sheet(std::string name, std::vector<Column> columns, Layout layout = Layout::titled);
  /// A row of the columns' titles, on an open sheet.
  void add_titles(const std::vector<Column>& columns);
  void add_row(Emphasis emphasis = Emphasis::plain);
  WorkbookWriter& text(std::string_view value);
  WorkbookWriter& number(Decimal value);
  /// Holds the exact amount, and shows it to the cent. A whole one shows cents after `show_cents`.
  WorkbookWriter& money(Decimal value);
  void show_cents() { shows_cents_ = true; }
  /// What is not 0 or 1 never shows as 0.0% or 100.0%.
  WorkbookWriter& percentage(double share);
  /// A number or a percentage, shown as in a document, if the cell is one figure; else its text.
  WorkbookWriter& figure(const Text& cell);
  WorkbookWriter& flag(bool value) { return text(value ? "yes" : "no"); }
  WorkbookWriter& skip(std::size_t cells = 1);
  /// Must be called.
  void close();

 private:
  enum class Style : std::uint8_t { text, whole, decimal, share, fine_share, cents, rounded };

  lxw_format* add_format(const char* pattern, Emphasis emphasis);
  void start_page();
  void write_titles(const std::vector<Column>& columns);
  WorkbookWriter& write_number(double value, Style style);
  /// With the emphasis of the current row.
  lxw_format* format_of(Style style) const;
  void finish_page();
  void check(int status) const;
  [[noreturn]] void fail(std::string_view cause) const;

  const XlsxLibrary& xlsx_;
  std::filesystem::path path_;
  lxw_workbook* workbook_ = nullptr;
  lxw_worksheet* page_ = nullptr;
  std::array<std::vector<lxw_format*>, 3> formats_;  ///< By emphasis, then style.
  std::array<lxw_format*, 2> header_formats_{};      ///< For text and for numbers.

  std::string sheet_name_;
  std::vector<Column> columns_;
  Layout layout_ = Layout::titled;
  bool shows_cents_ = false;
  int pages_ = 0;
  std::uint32_t row_ = 0;
  std::uint16_t column_ = 0;
  Emphasis emphasis_ = Emphasis::plain;
};

}  // namespace relplan
