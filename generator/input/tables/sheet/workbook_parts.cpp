#include "generator/input/tables/sheet/workbook_parts.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "generator/input/tables/sheet/sheet.hpp"
#include "generator/text/decode.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

constexpr std::size_t slice_bytes = std::size_t{1} << 18U;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// The offset of the `<` of the first tag with this local name.
std::size_t find_tag(std::string_view xml, std::string_view name) {
  for (std::size_t hit = xml.find(name); hit != std::string_view::npos;
       hit = xml.find(name, hit + 1)) {
    const std::size_t open = xml.find_last_of("<> \"", hit);
    const std::size_t end = xml.find_first_of("<> \t\r\n/", hit);
    if (open == std::string_view::npos || end == std::string_view::npos) {
      break;
    }
    if (xml[open] == '<' && without_prefix(xml.substr(open + 1, end - open - 1)) == name) {
      return open;
    }
    hit = end;
  }
  return std::string_view::npos;
}

}  // namespace

std::string_view local_name(pugi::xml_node element) { return without_prefix(element.name()); }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([name](pugi::xml_node child) { return local_name(child) == name; });
}

void fail_damaged_workbook(const Source* source) {
  fail_at({source}, "the workbook is cut short or damaged; save or download it again");
}

std::string read_part(const ZipArchive& archive, const std::string& part, std::size_t max_bytes,
                      const Source* source) {
  if (archive.size_of(part).value_or(0) > max_bytes) {
    fail_at(
        {source},
        "the workbook's part {} unpacks to more than the limit of {} MiB; save the sheet as CSV",
        in_quotes(part), max_bytes >> 20U);
  }
  std::optional<std::string> content = archive.read(part);
  if (!content) {
    fail_damaged_workbook(source);
  }
  return std::move(*content);
}

WorkbookParts::WorkbookParts(std::string_view bytes, const Source* source)
    : archive_(bytes), source_(source) {
  if (archive_.names().empty()) {
    fail_damaged();
  }
  for (const Relation& relation : relations_of("")) {
    if (relation.type == "officeDocument" && relation.part.ends_with(".xml")) {
      list_sheets(relation.part);
      break;
    }
  }
  if (sheets_.empty()) {
    fail_at(
        {source_},
        "this archive is not an .xlsx workbook with a sheet of cells; save it as .xlsx or as CSV");
  }
}

void WorkbookParts::list_sheets(const std::string& workbook_part) {
  std::map<std::string, std::string> worksheets;
  for (const Relation& relation : relations_of(workbook_part)) {
    if (relation.type == "worksheet") {
      worksheets[relation.id] = relation.part;
    } else if (relation.type == "sharedStrings") {
      strings_part_ = relation.part;
    } else if (relation.type == "styles") {
      styles_part_ = relation.part;
    }
  }
  const pugi::xml_document document = parse(workbook_part);
  const pugi::xml_node workbook = document.document_element();
  counts_from_1904_ = child_named(workbook, "workbookPr").attribute("date1904").as_bool();
  defers_formulas_ = child_named(workbook, "calcPr").attribute("fullCalcOnLoad").as_bool();
  for (const pugi::xml_node sheet : child_named(workbook, "sheets")) {
    const auto id = sheet.find_attribute(
        [](pugi::xml_attribute attribute) { return without_prefix(attribute.name()) == "id"; });
    if (const auto part = worksheets.extract(id.value())) {
      std::string name;
      append_unescaped(sheet.attribute("name").value(), name);
      sheet_parts_.push_back(part.mapped());
      sheets_.push_back(
          {name, sheet.attribute("state").as_string("visible") == std::string("visible")});
    }
  }
}

std::vector<WorkbookParts::Relation> WorkbookParts::relations_of(const std::string& part) const {
  const std::filesystem::path folder = std::filesystem::path(part).parent_path();
  const std::string list =
      (folder / "_rels" / std::filesystem::path(part).filename()).string() + ".rels";
  std::vector<Relation> relations;
  if (!archive_.size_of(list)) {
    return relations;
  }
  const pugi::xml_document document = parse(list);
  for (const pugi::xml_node relation : document.document_element()) {
    const std::string type = relation.attribute("Type").value();
    const std::filesystem::path target = folder / relation.attribute("Target").value();
    relations.push_back({relation.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                         ascii_lower(target.lexically_normal().relative_path().string())});
  }
  return relations;
}

std::string WorkbookParts::read(const std::string& part) const {
  std::string xml = read_part(archive_, part, max_table_bytes, source_);
  // A part may be UTF-16, which has a zero byte in its first `<`.
  const bool wide = std::string_view(xml).substr(0, 4).find('\0') != std::string_view::npos;
  return wide ? decoded_text(std::move(xml), source_) : std::move(xml);
}

pugi::xml_document WorkbookParts::parse(const std::string& part) const {
  const std::string xml = read_part(archive_, part, max_tree_bytes, source_);
  pugi::xml_document document;
  if (!document.load_buffer(xml.data(), xml.size())) {
    fail_damaged();
  }
  return document;
}

std::string WorkbookParts::shared_strings() const {
  return archive_.size_of(strings_part_) ? read(strings_part_) : "";
}

std::vector<NumberStyle> WorkbookParts::number_styles() const {
  std::vector<NumberStyle> styles;
  if (!archive_.size_of(styles_part_)) {
    return styles;
  }
  const pugi::xml_document document = parse(styles_part_);
  std::map<unsigned, NumberStyle> custom;
  for (const pugi::xml_node format : child_named(document.document_element(), "numFmts")) {
    custom[format.attribute("numFmtId").as_uint()] =
        style_of_format(format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : child_named(document.document_element(), "cellXfs")) {
    const unsigned id = style.attribute("numFmtId").as_uint();
    styles.push_back(custom.contains(id) ? custom[id] : builtin_style(id));
  }
  return styles;
}

void WorkbookParts::for_each(std::string_view xml, std::string_view list, std::string_view item,
                             const std::function<void(pugi::xml_node)>& visit) const {
  const std::size_t open = find_tag(xml, list);
  if (open == std::string_view::npos) {
    return;
  }
  const std::string_view prefix = xml.substr(open + 1, xml.find(list, open) - open - 1);
  const std::size_t open_end = xml.find('>', open);
  if (open_end != std::string_view::npos && xml[open_end - 1] == '/') {
    return;
  }
  const std::size_t close = xml.rfind(fmt::format("</{}{}", prefix, list));
  if (close == std::string_view::npos || close < open_end) {
    fail_damaged();
  }
  const std::string item_end = fmt::format("</{}{}>", prefix, item);
  for (std::string_view rest = xml.substr(open_end + 1, close - open_end - 1); !rest.empty();) {
    const std::size_t cut = rest.find(item_end, slice_bytes);
    const std::size_t size = cut == std::string_view::npos ? rest.size() : cut + item_end.size();
    pugi::xml_document slice;
    if (size > max_tree_bytes || !slice.load_buffer(rest.data(), size,
                                                    pugi::parse_default | pugi::parse_fragment |
                                                        pugi::parse_ws_pcdata_single,
                                                    pugi::encoding_utf8)) {
      fail_damaged();
    }
    for (const pugi::xml_node element : slice) {
      if (local_name(element) == item) {
        visit(element);
      }
    }
    rest.remove_prefix(size);
  }
}

}  // namespace relplan::tables
