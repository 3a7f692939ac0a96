#pragma once

#include <functional>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/location.hpp"
#include "generator/input/tables/sheet/cell_text.hpp"
#include "generator/input/tables/sheet/stored_sheet.hpp"
#include "generator/input/tables/sheet/zip_archive.hpp"

namespace relplan::tables {

/// An element's name without its namespace prefix, which writers choose freely.
std::string_view local_name(pugi::xml_node element);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);

[[noreturn]] void fail_damaged_workbook(const Source* source);
/// Throws `InputError` if the part is absent or damaged, or unpacks to over `max_bytes`.
std::string read_part(const ZipArchive& archive, const std::string& part, std::size_t max_bytes,
                      const Source* source);

/// The most XML that is parsed into one tree.
inline constexpr std::size_t max_tree_bytes = std::size_t{32} << 20U;

/// The XML files inside an xlsx workbook (ECMA-376). Every fault throws `InputError`.
class WorkbookParts {
 public:
  /// `bytes` must outlive this.
  WorkbookParts(std::string_view bytes, const Source* source);

  /// The worksheets, in the order of their tabs.
  const std::vector<SheetName>& sheets() const { return sheets_; }
  std::string read_sheet(std::size_t index) const { return read(sheet_parts_.at(index)); }
  /// Empty if there is none.
  std::string shared_strings() const;
  /// By a cell's style number.
  std::vector<NumberStyle> number_styles() const;
  bool counts_from_1904() const { return counts_from_1904_; }
  /// Whether the writer left formulas for the next reader to compute.
  bool defers_formulas() const { return defers_formulas_; }
  /// As UTF-8.
  std::string read(const std::string& part) const;

  /// Visits each `item` in the `list` element of `xml`. Parses a slice at a time, since the tree
  /// of a large sheet takes many times the memory of its text.
  void for_each(std::string_view xml, std::string_view list, std::string_view item,
                const std::function<void(pugi::xml_node)>& visit) const;
  [[noreturn]] void fail_damaged() const { fail_damaged_workbook(source_); }

 private:
  struct Relation {
    std::string id;
    std::string type;  ///< The last word of its address: "worksheet".
    std::string part;
  };
  std::vector<Relation> relations_of(const std::string& part) const;
  pugi::xml_document parse(const std::string& part) const;
  void list_sheets(const std::string& workbook_part);

  ZipArchive archive_;
  const Source* source_;
  std::vector<SheetName> sheets_;
  std::vector<std::string> sheet_parts_;
  std::string strings_part_;
  std::string styles_part_;
  bool defers_formulas_ = false;
  bool counts_from_1904_ = false;
};

}  // namespace relplan::tables
