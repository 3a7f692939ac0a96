#include "generator/input/tables/sheet/open_document.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <pugixml.hpp>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generator/input/tables/sheet/cell_text.hpp"
#include "generator/input/tables/sheet/stored_sheet.hpp"
#include "generator/input/tables/sheet/workbook_parts.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// The value of the attribute with this local name; empty if there is none.
std::string_view ods_attribute(pugi::xml_node element, std::string_view name) {
  return element
      .find_attribute([name](pugi::xml_attribute attribute) {
        const std::string_view full = attribute.name();
        return full.substr(full.find(':') + 1) == name;
      })
      .value();
}

/// A number of repeats. It is capped just past any sheet's end, so that sums cannot overflow.
std::uint32_t ods_count(pugi::xml_node element, std::string_view name) {
  const auto count = text_as<std::uint64_t>(ods_attribute(element, name)).value_or(1);
  return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(count, 1, max_sheet_rows + 1));
}

/// The text of a paragraph, through its spans and links, but without comments.
void append_ods_text(pugi::xml_node parent, int depth, std::string& text) {
  constexpr int max_depth = 32;
  constexpr std::uint32_t most_spaces = 32;
  for (const pugi::xml_node child : parent) {
    const std::string_view name = local_name(child);
    if (child.type() != pugi::node_element) {
      text += child.value();
    } else if (name == "s") {
      text.append(std::min(ods_count(child, "c"), most_spaces), ' ');
    } else if (name == "tab" || name == "line-break") {
      text += name == "tab" ? '\t' : '\n';
    } else if (name != "annotation" && name != "note" && depth < max_depth) {
      append_ods_text(child, depth + 1, text);
    }
  }
}

std::string ods_paragraphs(pugi::xml_node cell) {
  std::string text;
  for (const pugi::xml_node child : cell) {
    if (local_name(child) == "p" || local_name(child) == "h") {
      append_ods_text(child, 0, text);
      text += '\n';
    }
  }
  return text;
}

/// "36:00" for "PT36H00M00S" or "P1DT12H". Nothing for a negative length, or one in months.
std::optional<std::string> ods_duration(std::string_view value) {
  constexpr std::string_view units = "DHMS";
  constexpr std::array<double, 4> per_day{1, 24, 1440, 86'400};
  if (!value.starts_with('P')) {
    return std::nullopt;
  }
  double days = 0;
  bool in_time = false;
  for (value.remove_prefix(1); !value.empty();) {
    in_time = in_time || value.front() == 'T';
    value.remove_prefix(value.front() == 'T' ? 1 : 0);
    const std::size_t end = value.find_first_of(units);
    const auto amount = text_as<double>(value.substr(0, end));
    if (!amount || end == std::string_view::npos || (value[end] == 'D') == in_time) {
      return std::nullopt;
    }
    days += *amount / per_day.at(units.find(value[end]));
    value.remove_prefix(end + 1);
  }
  return clock_text(days);
}

std::pair<Cell::Kind, std::string> ods_content(pugi::xml_node cell) {
  const std::string_view type = ods_attribute(cell, "value-type");
  const std::string_view number = trimmed(ods_attribute(cell, "value"));
  // An error is LibreOffice's extension. Beside it stands an ordinary type, even with the value 0.
  if (std::string_view(cell.attribute("calcext:value-type").value()) == "error") {
    return {Cell::Kind::error, ods_paragraphs(cell)};
  }
  if ((type == "float" || type == "percentage" || type == "currency") && !number.empty()) {
    return {Cell::Kind::number, as_shown(number)};
  }
  if (const std::string_view date = ods_attribute(cell, "date-value");
      type == "date" && !date.empty()) {
    return {Cell::Kind::date, written_date(date)};
  }
  if (type == "time") {
    const auto time = ods_duration(ods_attribute(cell, "time-value"));
    return {time ? Cell::Kind::text : Cell::Kind::date, time.value_or(ods_paragraphs(cell))};
  }
  if (type == "boolean") {
    const std::string_view value = ods_attribute(cell, "boolean-value");
    return {Cell::Kind::text, value == "true" || value == "1" ? "TRUE" : "FALSE"};
  }
  const std::string_view stated = ods_attribute(cell, "string-value");
  std::string text = stated.empty() ? ods_paragraphs(cell) : std::string(stated);
  if (const std::string_view formula = ods_attribute(cell, "formula");
      !formula.empty() && text.empty() && type != "string") {
    return {Cell::Kind::uncomputed,
            std::string(formula.substr(formula.starts_with("of:") ? 3 : 0))};
  }
  return {Cell::Kind::text, std::move(text)};
}

/// The `content.xml` of a workbook. It is parsed a row at a time, since the tree of a large sheet
/// takes many times the memory of its text.
class OdsContent {
 public:
  OdsContent(const ZipArchive& archive, const Source* source)
      : xml_(read_part(archive, "content.xml", max_table_bytes, source)), source_(source) {
    const std::size_t uri = xml_.find("urn:oasis:names:tc:opendocument:xmlns:table:1.0");
    const std::size_t declaration = uri == std::string::npos ? uri : xml_.rfind("xmlns:", uri);
    if (declaration == std::string::npos) {
      fail_damaged_workbook(source_);
    }
    const std::string_view prefix = std::string_view(xml_).substr(declaration + 6);
    table_tag_ = std::string(trimmed(prefix.substr(0, prefix.find('=')))) + ":table";
    list_sheets();
  }

  const std::vector<SheetName>& sheets() const { return sheets_; }

  /// Rows may stand in groups, at any depth.
  template <typename Visit>
  void for_each_row(std::size_t sheet, const Visit& visit) const {
    const std::string tag = table_tag_ + "-row";
    std::string_view rest = bodies_.at(sheet);
    while (const auto row = take_element(rest, tag)) {
      visit(parsed(*row).document_element());
    }
  }

 private:
  /// The next element with this name, which holds none of its own kind.
  std::optional<std::string_view> take_element(std::string_view& rest,
                                               const std::string& tag) const {
    const std::string opening = "<" + tag;
    std::size_t open = rest.find(opening);
    while (open != std::string_view::npos &&
           rest.substr(open + opening.size(), 1).find_first_of(" \t\r\n/>") != 0) {
      open = rest.find(opening, open + 1);
    }
    if (open == std::string_view::npos) {
      return std::nullopt;
    }
    rest.remove_prefix(open);
    std::size_t size = start_tag(rest).size();
    if (rest[size - 2] != '/') {
      const std::string closing = "</" + tag + ">";
      const std::size_t close = rest.find(closing);
      if (close == std::string_view::npos) {
        fail_damaged_workbook(source_);
      }
      size = close + closing.size();
    }
    const std::string_view element = rest.substr(0, size);
    rest.remove_prefix(size);
    return element;
  }

  /// A sheet's name may hold a `>`.
  std::string_view start_tag(std::string_view element) const {
    for (std::size_t at = 0; (at = element.find_first_of("\"'>", at)) != element.npos; ++at) {
      if (element[at] == '>') {
        return element.substr(0, at + 1);
      }
      if (at = element.find(element[at], at + 1); at == std::string_view::npos) {
        break;
      }
    }
    fail_damaged_workbook(source_);
  }

  pugi::xml_document parsed(std::string_view xml) const {
    pugi::xml_document document;
    if (xml.size() > max_tree_bytes ||
        !document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata,
                              pugi::encoding_utf8)) {
      fail_damaged_workbook(source_);
    }
    return document;
  }

  /// A sheet is hidden by its style.
  std::set<std::string> hiding_styles() const {
    std::set<std::string> names;
    std::string_view rest = xml_;
    const pugi::xml_document styles =
        parsed(take_element(rest, "office:automatic-styles").value_or("<none/>"));
    for (const pugi::xml_node style : styles.document_element()) {
      if (ods_attribute(child_named(style, "table-properties"), "display") == "false") {
        names.emplace(ods_attribute(style, "name"));
      }
    }
    return names;
  }

  void list_sheets() {
    const std::set<std::string> hiding = hiding_styles();
    std::string_view rest = xml_;
    while (const auto body = take_element(rest, table_tag_)) {
      std::string tag(start_tag(*body));
      tag.insert(tag.size() - 1, tag.ends_with("/>") ? "" : "/");
      const pugi::xml_document document = parsed(tag);
      const pugi::xml_node table = document.document_element();
      sheets_.push_back({std::string(ods_attribute(table, "name")),
                         !hiding.contains(std::string(ods_attribute(table, "style-name")))});
      bodies_.push_back(*body);
    }
    if (sheets_.empty()) {
      fail_damaged_workbook(source_);
    }
  }

  std::string xml_;
  const Source* source_;
  std::string table_tag_;
  std::vector<SheetName> sheets_;
  std::vector<std::string_view> bodies_;
};

class OdsSheet : public StoredSheet {
 public:
  OdsSheet(const OdsContent& content, std::size_t chosen, const Source* source)
      : StoredSheet(content.sheets(), chosen, source) {
    content.for_each_row(chosen, [this](pugi::xml_node row) { add_rows(row); });
    finish(merges_, rows_);
    if (!is_valid_utf8()) {
      fail_damaged_workbook(source);
    }
  }

 private:
  /// Blank cells and rows are repeated to the very end of a sheet, so they are only counted.
  std::vector<StoredCell> filled_cells_of(pugi::xml_node row) {
    std::vector<StoredCell> cells;
    std::uint32_t column = 0;
    for (const pugi::xml_node element : row) {
      const bool is_covered = local_name(element) == "covered-table-cell";
      if (!is_covered && local_name(element) != "table-cell") {
        continue;
      }
      const std::uint32_t end = column + ods_count(element, "number-columns-repeated");
      const auto [kind, text] = ods_content(is_covered ? pugi::xml_node() : element);
      const Span span = stored(text);
      if (span.size > 0 && end > max_columns) {
        fail_at(at(rows_ + 1, max_columns), "the row is over the limit of {} columns", max_columns);
      }
      if (const std::uint32_t height = ods_count(element, "number-rows-spanned");
          span.size > 0 && height > 1) {
        merges_.push_back({rows_ + 1, column, rows_ + height});
      }
      for (; span.size > 0 && column < end; ++column) {
        cells.push_back({0, static_cast<std::uint16_t>(column), kind, span});
      }
      column = std::min<std::uint32_t>(end, max_columns);
    }
    return cells;
  }

  void add_rows(pugi::xml_node row) {
    const std::vector<StoredCell> cells = filled_cells_of(row);
    const std::uint32_t last = rows_ + ods_count(row, "number-rows-repeated");
    if (!cells.empty() && last > max_sheet_rows) {
      fail_at(at(rows_ + 1), "the sheet is over the limit of {} rows", max_sheet_rows);
    }
    const std::string_view visibility = ods_attribute(row, "visibility");
    while (!cells.empty() && rows_ < last) {
      ++rows_;
      count_hidden_rows(visibility == "collapse" || visibility == "filter" ? 1 : 0);
      for (StoredCell cell : cells) {
        cell.row = rows_;
        keep(cell);
      }
    }
    rows_ = std::min(last, max_sheet_rows);
  }

  std::vector<Merge> merges_;
  std::uint32_t rows_ = 0;
};

}  // namespace

bool is_open_document_spreadsheet(const ZipArchive& archive) {
  constexpr std::uint64_t longest = 200;
  return archive.size_of("mimetype").value_or(0) < longest &&
         archive.read("mimetype")
             .value_or("")
             .starts_with("application/vnd.oasis.opendocument.spreadsheet");
}

std::unique_ptr<Sheet> open_open_document(const ZipArchive& archive, const Source* source,
                                          std::string_view sheet) {
  if (const std::string manifest = "meta-inf/manifest.xml";
      archive.size_of(manifest) &&
      read_part(archive, manifest, max_tree_bytes, source).find(":encryption-data") !=
          std::string::npos) {
    fail_at({source}, "the workbook is protected by a password; save a copy without one");
  }
  const OdsContent content(archive, source);
  return std::make_unique<OdsSheet>(
      content, choose_sheet(content.sheets(), sheet, "workbook", source), source);
}

}  // namespace relplan::tables
