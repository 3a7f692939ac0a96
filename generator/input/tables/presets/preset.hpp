#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/input/tables/presets/vocabulary.hpp"
#include "generator/input/tables/sheet/header.hpp"

namespace relplan::tables {

/// Defaults for a tracker's export, as a file of `templates/presets` gives them. Each applies only
/// if the table has the column. docs/presets.md explains the keys.
struct Preset {
  /// Headers, each with the values that it is tested for.
  using Rules = std::vector<std::pair<std::string, std::vector<std::string>>>;

  std::string name;
  std::string product;
  Node definition;                                   ///< For a preset that extends this one.
  std::vector<std::vector<std::string>> signatures;  ///< Headers that together mark the export.
  TextLists columns;                                 ///< By role.
  TextLists spare_columns;                           ///< For when none of `columns` is filled.
  TextLists link_words;        ///< By role: what starts such a link, in a column of all kinds.
  TextLists units;             ///< The headers of each unit of effort.
  TextLists translations;      ///< By folded English header or value.
  TextLists own_translations;  ///< Those of them that the preset itself states.
  Rules done;
  Rules exclude;
  std::vector<std::string> blanks;
  std::vector<std::string> loose_links;  ///< Kinds of link that bind no plan.
  std::vector<std::string> totals;       ///< Headers under which a figure includes the row's parts.
  bool short_rows = false;
  std::size_t cut_off_rows = 0;  ///< Where an export stops unless told otherwise; 0 if nowhere.
  std::string cut_off_advice;

  std::span<const std::string> headers_of(std::string_view role) const;
  std::span<const std::string> spare_headers_of(std::string_view role) const;
  /// `english` and its translations.
  std::vector<std::string> spellings(std::string_view english) const;
  std::vector<std::string> spellings(std::span<const std::string> english) const;
  /// The columns under a header, in whatever language the export has.
  Columns find(const Header& header, std::string_view english) const;
  /// The columns under all the headers of a role.
  Columns find_all(const Header& header, std::string_view role) const;
  std::optional<EffortUnit> unit_of(const Header& header, std::uint32_t column) const;
  /// Whether the header has one of the signatures.
  bool marks(const Header& header) const;
};

/// Whether the column holds links of a kind that may bind a plan. `preset` may be nullptr.
bool is_link_column(std::string_view column_name, const Preset* preset);

/// Whether a parent's figure in this column includes those of its parts. `preset` may be nullptr.
bool holds_totals(const Header& header, std::uint32_t column, const Preset* preset);

/// Reports what is wrong in `definition`. The translations are the vocabulary's for `language_key`.
Preset read_preset(std::string name, const Node& definition, std::string_view language_key,
                   const Vocabulary& words, Diagnostics& diagnostics);

}  // namespace relplan::tables
