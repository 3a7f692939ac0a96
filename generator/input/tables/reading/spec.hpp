#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/input/tables/presets/catalogue.hpp"
#include "generator/input/tables/sheet/sheet.hpp"
#include "generator/number/decimal.hpp"
#include "generator/yaml/node.hpp"

namespace relplan::tables {

enum class TableKind : std::uint8_t { requirements, teams, packages };

/// Rows whose cell under `header` is one of `values`.
struct RowRule {
  enum class Kind : std::uint8_t { done, exclude, include };
  Kind kind = Kind::exclude;
  std::string header;
  std::vector<std::string> values;  ///< "" is a blank cell and "*" any other.
  std::optional<Location> where{};  ///< Nothing for a preset's rule.
  bool adds_to_preset = false;      ///< Given under `also_done`.
};

/// Which figure of an estimate such as `1-2d` is planned with.
enum class RangeEnd : std::uint8_t { low, middle, high };

/// A column for the rows that have no estimate in the columns before it.
struct EffortFallback {
  Node header;
  std::optional<EffortUnit> unit{};
  std::optional<Decimal> factor{};
};

/// The label of a word that stands for no figure, as "TBD" does.
inline constexpr std::string_view no_figure = "none";

/// What becomes of a requirement that needs one that is not in the plan's scope.
enum class OutsideLinks : std::uint8_t { block, ignore, error };

/// What `unestimated` says.
struct Unestimated {
  enum class Action : std::uint8_t { skip, error, assume };
  Action action = Action::skip;
  Decimal days{};
};

/// A section that is given as `{file: ...}`, checked but not yet held against its file.
struct TableSpec : PresetChoice {
  TableKind kind = TableKind::requirements;
  std::string path;
  Location where;
  Node section;  ///< As written.
  SheetOptions sheet;
  std::optional<char> decimal_mark;
  std::optional<std::uint32_t> header_row;
  bool preset_stated = false;  ///< Also by `preset: none`.

  /// The headers of each role that `columns` names. An empty list says that there is none.
  std::map<std::string, std::vector<Node>, std::less<>> columns;
  std::vector<Node> team_columns;  ///< `columns.effort` as a map: each is keyed by its team.
  std::vector<Node> ignored;
  /// The headers of each attribute, with its name, in their order.
  std::vector<std::pair<std::string, std::vector<Node>>> attributes;
  std::vector<RowRule> rules;
  /// By role, then by folded label: what the label stands for.
  std::map<std::string, std::map<std::string, Node>, std::less<>> labels;

  std::optional<EffortUnit> effort_unit;
  std::optional<Decimal> effort_factor;
  Decimal hours_per_day = 8;
  std::optional<RangeEnd> effort_ranges;
  std::vector<EffortFallback> effort_fallbacks;
  /// `parent_effort`: whether a parent's estimate includes those of its parts.
  std::optional<bool> parents_cover_parts;
  /// `zero_effort`: whether an effort of 0 stands for no estimate.
  std::optional<bool> zero_is_unestimated;
  /// `bars`: whether `A|B` under `requires` asks for only one of the two.
  std::optional<bool> bars_mean_either;
  std::optional<Node> default_team;
  std::optional<Unestimated> unestimated;
  std::optional<OutsideLinks> outside_links;

  const Vocabulary& words() const { return catalogue->words; }
  /// Whether `columns` says that the table has no ids.
  bool lacks_ids() const {
    const auto id = columns.find("id");
    return kind == TableKind::requirements && id != columns.end() && id->second.empty();
  }
};

/// Throws `InputError` with all faults so far if the section has one.
TableSpec read_table_spec(const Node& section, TableKind kind, Draft& draft);

}  // namespace relplan::tables
