#include "generator/input/tables/sheet/sheet.hpp"

#include <algorithm>
#include <utility>

#include "generator/input/tables/sheet/text_sheets.hpp"
#include "generator/input/tables/sheet/workbook.hpp"
#include "generator/text/decode.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// Both are compound files; only the name of a stream, in UTF-16, tells them apart.
void refuse_old_or_encrypted(std::string_view bytes, const Source* source) {
  using namespace std::string_view_literals;
  if (!bytes.starts_with("\xD0\xCF\x11\xE0")) {
    return;
  }
  const bool encrypted =
      bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"sv) != std::string_view::npos;
  fail_at({source}, encrypted
                        ? "the workbook is protected by a password; save a copy without one"
                        : "this is a workbook in the old .xls format; save it as .xlsx or as CSV");
}

/// Trackers offer web pages under the name of Excel files.
void refuse_markup(std::string_view text, const Source* source) {
  const std::string start = ascii_lower(trimmed(text.substr(0, 200)));
  for (const std::string_view tag : {"<!doctype", "<html", "<?xml", "<table", "<rss"}) {
    if (start.starts_with(tag)) {
      fail_at({source}, "this is HTML or XML, not a table; export it as CSV or .xlsx");
    }
  }
}

/// A fence of Markdown or a comment would have the rest read as one column of text.
void refuse_wrapped_json(std::string_view text, const Source* source) {
  const bool wrapped = text.starts_with("```") || text.starts_with("//") ||
                       text.starts_with("/*") || text.starts_with('#');
  if (wrapped && is_json_list(text.substr(std::min(text.find('\n'), text.size())))) {
    fail_at({source}, "this line stands before the JSON and is no part of it; remove it");
  }
}

}  // namespace

std::size_t Row::filled_cells() const {
  return std::ranges::count_if(cells, [](Cell cell) { return !cell.blank(); });
}

bool Sheet::next(Row& row) const {
  const bool more = read_next(row);
  for (const std::string& word : blanks_) {
    std::ranges::replace_if(
        row.cells, [&](Cell cell) { return cell.text == word; }, Cell{});
  }
  return more;
}

std::unique_ptr<Sheet> open_sheet(std::string bytes, const Source* source,
                                  const SheetOptions& options, const HeaderScore& score,
                                  Diagnostics& diagnostics) {
  refuse_old_or_encrypted(bytes, source);
  if (is_workbook(bytes)) {
    return open_workbook(bytes, source, options.sheet);
  }
  DecodedText decoded = decode_text(std::move(bytes), source, options.encoding, diagnostics);
  if (options.separator.value_or('|') == '|' && has_markdown_table(decoded.text, source)) {
    return open_markdown(decoded.text, source, options.sheet, score);
  }
  if (!options.sheet.empty()) {
    fail_at({source}, "'sheet' is given, but this file is neither a workbook nor Markdown");
  }
  refuse_markup(decoded.text, source);
  refuse_wrapped_json(decoded.text, source);
  if (is_json_list(decoded.text)) {
    return open_json_list(std::move(decoded.text), source);
  }
  return open_delimited(std::move(decoded), source, options.separator, score);
}

}  // namespace relplan::tables
