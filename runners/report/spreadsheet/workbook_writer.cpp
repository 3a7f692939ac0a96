#include "runners/report/spreadsheet/workbook_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <system_error>
#include <utility>

#include "generator/diagnostics/error.hpp"
#include "generator/files/file_io.hpp"
#include "generator/input/tables/sheet/zip_archive.hpp"
#include "generator/text/text.hpp"
#include "runners/report/spreadsheet/xlsx_library.hpp"

namespace relplan {
namespace {

constexpr std::uint32_t last_sheet_row = 1'048'575;
constexpr std::size_t most_rows_in_memory = 20'000;
constexpr std::time_t fixed_creation_time = 946'684'800;  // 2000-01-01; zero would mean "now".

/// `text` as a cell can hold it: within Excel's 32,767 characters, without what XML forbids, and
/// with `_x0041_`, which Excel would read as "A", escaped.
std::string cell_text(std::string_view text) {
  constexpr std::size_t max_bytes = 32'000;
  std::string cell;
  for (; !text.empty(); text.remove_prefix(1)) {
    const auto byte = static_cast<unsigned char>(text[0]);
    if (cell.size() >= max_bytes && (byte & 0xC0U) != 0x80U) {
      return cell + "…";
    }
    if (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF")) {
      cell += "\uFFFD";
      text.remove_prefix(2);
    } else if (byte < ' ' && byte != '\n' && byte != '\t') {
      cell += byte == '\r' ? "" : "\uFFFD";
    } else if (text.starts_with("_x") && text.size() > 6 && text[6] == '_') {
      cell += "_x005F_";
    } else {
      cell += text[0];
    }
  }
  return cell;
}

/// libxlsxwriter does not notice when one of its temporary files is cut short by a full disk.
bool is_whole_workbook(const std::filesystem::path& path) {
  const std::string bytes = try_read_file(path).value_or("");
  const ZipArchive archive(bytes);
  const std::vector<std::string> names = archive.names();
  return !names.empty() && std::ranges::all_of(names, [&](const std::string& name) {
    return has_balanced_tags(archive.read(name).value_or(""));
  });
}

}  // namespace

bool has_balanced_tags(std::string_view xml) {
  std::vector<std::string_view> open;
  bool has_element = false;
  for (std::size_t start = xml.find('<'); start != std::string_view::npos;) {
    const std::size_t end = xml.find('>', start);
    const std::string_view tag = xml.substr(start + 1, end - start - 1);
    start = xml.find('<', start + 1);
    if (end >= start) {
      return false;
    }
    if (tag.starts_with('/')) {
      if (open.empty() || open.back() != tag.substr(1)) {
        return false;
      }
      open.pop_back();
    } else if (!tag.starts_with('?') && !tag.ends_with('/')) {
      open.push_back(tag.substr(0, tag.find(' ')));
    }
    has_element = has_element || !tag.starts_with('?');
  }
  return has_element && open.empty();
}

WorkbookWriter::WorkbookWriter(std::filesystem::path path, std::size_t expected_rows)
    : xlsx_(XlsxLibrary::get()), path_(std::move(path)) {
  // Fails with the system's own words, where the library would print its own.
  write_file(path_, "");
  std::string folder = std::filesystem::absolute(path_).parent_path().string();
  lxw_workbook_options options{};
  options.constant_memory = expected_rows > most_rows_in_memory ? LXW_TRUE : LXW_FALSE;
  options.tmpdir = folder.data();
  workbook_ = xlsx_.workbook_new_opt(path_.c_str(), &options);
  if (workbook_ == nullptr) {
    fail("the workbook could not be started");
  }
  for (const Emphasis emphasis : {Emphasis::plain, Emphasis::muted, Emphasis::bold}) {
    // In the order of `Style`.
    for (const char* pattern :
         {"@", "#,##0", "#,##0.0#####", "0.0%", "0.0#########%", "#,##0.00", "#,##0.0#"}) {
      formats_.at(static_cast<std::size_t>(emphasis)).push_back(add_format(pattern, emphasis));
    }
  }
  for (lxw_format*& format : header_formats_) {
    format = add_format("@", Emphasis::bold);
    xlsx_.format_set_bg_color(format, 0x1F3A5F);
    xlsx_.format_set_font_color(format, LXW_COLOR_WHITE);
  }
  xlsx_.format_set_align(header_formats_[1], LXW_ALIGN_CENTER);
}

WorkbookWriter::~WorkbookWriter() {
  if (workbook_ != nullptr) {
    xlsx_.lxw_workbook_free(workbook_);
  }
}

lxw_format* WorkbookWriter::add_format(const char* pattern, Emphasis emphasis) {
  lxw_format* format = xlsx_.workbook_add_format(workbook_);
  if (format == nullptr) {
    fail("out of memory");
  }
  xlsx_.format_set_num_format(format, pattern);
  if (emphasis == Emphasis::bold) {
    xlsx_.format_set_bold(format);
  } else if (emphasis == Emphasis::muted) {
    xlsx_.format_set_font_color(format, 0x6B6B6B);
  }
  return format;
}

void WorkbookWriter::add_sheet(std::string name, std::vector<Column> columns, Layout layout) {
  finish_page();
  sheet_name_ = std::move(name);
  columns_ = std::move(columns);
  layout_ = layout;
  pages_ = 0;
  start_page();
}

void WorkbookWriter::add_titles(const std::vector<Column>& columns) {
  add_row();
  write_titles(columns);
}

void WorkbookWriter::write_titles(const std::vector<Column>& columns) {
  for (const Column& column : columns) {
    check(xlsx_.worksheet_write_string(page_, row_, column_++, cell_text(column.title).c_str(),
                                       header_formats_.at(column.numeric ? 1 : 0)));
  }
}

void WorkbookWriter::start_page() {
  const std::string name = ++pages_ == 1 ? sheet_name_ : fmt::format("{} {}", sheet_name_, pages_);
  page_ = xlsx_.workbook_add_worksheet(workbook_, name.c_str());
  if (page_ == nullptr) {
    fail("a temporary file could not be made");
  }
  row_ = 0;
  column_ = 0;
  for (const Column& column : columns_) {
    constexpr std::size_t margin = 4;  // Room for a filter's button.
    const std::size_t width = std::max(display_width(column.title), column.widest_text) + margin;
    check(xlsx_.worksheet_set_column(page_, column_, column_,
                                     std::clamp(static_cast<double>(width), 11.0, 70.0), nullptr));
    ++column_;
  }
  column_ = 0;
  emphasis_ = Emphasis::bold;
  if (layout_ != Layout::open) {
    write_titles(columns_);
    xlsx_.worksheet_freeze_panes(page_, 1, 1);
  }
}

void WorkbookWriter::finish_page() {
  if (page_ != nullptr && layout_ == Layout::filtered) {
    check(xlsx_.worksheet_autofilter(page_, 0, 0, row_, columns_.size() - 1));
  }
}

void WorkbookWriter::add_row(Emphasis emphasis) {
  if (row_ == last_sheet_row) {
    finish_page();
    start_page();
  }
  ++row_;
  column_ = 0;
  emphasis_ = emphasis;
}

lxw_format* WorkbookWriter::format_of(Style style) const {
  return formats_[static_cast<std::size_t>(emphasis_)][static_cast<std::size_t>(style)];
}

WorkbookWriter& WorkbookWriter::text(std::string_view value) {
  check(xlsx_.worksheet_write_string(page_, row_, column_, cell_text(value).c_str(),
                                     format_of(Style::text)));
  return skip();
}

WorkbookWriter& WorkbookWriter::write_number(double value, Style style) {
  check(xlsx_.worksheet_write_number(page_, row_, column_, value, format_of(style)));
  return skip();
}

WorkbookWriter& WorkbookWriter::number(Decimal value) {
  return write_number(value.to_double(), value.is_whole() ? Style::whole : Style::decimal);
}

WorkbookWriter& WorkbookWriter::money(Decimal value) {
  const bool under_a_cent = !value.is_zero() && value.abs().units() < Decimal::units_per_one / 100;
  return under_a_cent || (value.is_whole() && !shows_cents_)
             ? number(value)
             : write_number(value.to_double(), Style::cents);
}

WorkbookWriter& WorkbookWriter::figure(const Text& cell) {
  const std::optional<TextPiece> piece = cell.figure();
  if (!piece) {
    return text(spelled_readably(cell));
  }
  const Decimal value = piece->value;
  if (piece->kind != TextPiece::Kind::figure) {
    return piece->kind == TextPiece::Kind::money ? money(value) : percentage(value.to_double());
  }
  return piece->exact == piece->readable || value.is_whole() || value.abs() < 1
             ? number(value)
             : write_number(value.to_double(), Style::rounded);
}

WorkbookWriter& WorkbookWriter::percentage(double share) {
  const double shown = std::round(share * 1000) / 1000;
  const bool would_mislead = (shown == 0 || shown == 1) && shown != share;
  return write_number(share, would_mislead ? Style::fine_share : Style::share);
}

WorkbookWriter& WorkbookWriter::skip(std::size_t cells) {
  column_ += cells;
  return *this;
}

void WorkbookWriter::close() {
  finish_page();
  lxw_doc_properties properties{};
  properties.created = fixed_creation_time;
  check(xlsx_.workbook_set_properties(workbook_, &properties));
  errno = 0;
  const lxw_error status = xlsx_.workbook_close(std::exchange(workbook_, nullptr));
  const int cause = errno;
  if (status == LXW_NO_ERROR && is_whole_workbook(path_)) {
    return;
  }
  if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG || cause == EIO) {
    fail(std::generic_category().message(cause));
  }
  check(status);
  fail("it came out incomplete; is the disk full?");
}

void WorkbookWriter::check(int status) const {
  if (status != LXW_NO_ERROR) {
    fail(xlsx_.lxw_strerror(static_cast<lxw_error>(status)));
  }
}

void WorkbookWriter::fail(std::string_view cause) const {
  throw Error(ExitCode::system_failure, fmt::format("cannot write {}: {}", path_.string(), cause));
}

}  // namespace relplan
