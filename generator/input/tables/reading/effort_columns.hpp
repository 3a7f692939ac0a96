#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "generator/input/tables/reading/figures.hpp"

namespace relplan::tables {

/// The columns that hold effort: one for each team, or one for all beside a column of teams.
class EffortColumns {
 public:
  /// Construct it after the other fields are taken.
  EffortColumns(TableFile& table, Figures& figures, const Draft& draft, const Range& range);

  explicit operator bool() const { return by_team() || static_cast<bool>(effort_); }
  bool by_team() const { return !team_fields_.empty(); }
  /// Whether an entry takes a row for each of its teams.
  bool has_team_column() const { return static_cast<bool>(team_); }
  /// Whether a column's figures include those of a row's parts.
  bool has_totals() const;
  /// Call it after the filter has taken its columns: reports teams and figures that do not meet.
  void check_coverage() const;

  /// Notes what the fallbacks gave.
  void close() const;

  /// Sets `effort` to what the row gives, and tells whether it gives any, be it zero.
  bool read(const Row& row, std::vector<Effort>& effort);
  /// Whether the effort that `read` last gave includes that of the row's parts.
  bool gave_total() const { return gave_total_; }
  /// Notes in the table's trace, if there is one, where the `effort` that `read` gave comes from.
  void trace(const Row& row, std::string_view id, const std::vector<Effort>& effort,
             std::uint32_t under_row = 0);
  /// The team that the row's effort falls to. Reports that there is none if it is `needed`.
  std::optional<TeamIndex> team_of(const Row& row, bool needed) const;
  /// Adds a later row's effort to an entry's. Reports figures that differ. True if one repeats.
  bool merge(const Row& row, std::string_view id, const std::vector<Effort>& more,
             std::vector<Effort>& effort) const;

 private:
  using TeamField = std::pair<TeamIndex, Field>;
  std::map<TeamIndex, Columns> stated_team_columns() const;
  std::map<TeamIndex, Columns> columns_named_after_teams() const;
  void take_single_column();
  std::optional<TeamIndex> find_team(std::string_view name) const;
  void take_fallbacks();
  std::optional<EffortUnit> unit_of(const Field& field, bool by_header) const;
  bool has_bare_numbers(const Field& field) const;
  void settle_unit();
  void note_unit() const;
  /// The field that holds a team's effort, unless a fallback does.
  const Field& field_of(TeamIndex team) const {
    return by_team() ? std::ranges::find(team_fields_, team, &TeamField::first)->second : effort_;
  }
  std::optional<Decimal> read_single(const Row& row);

  TableFile& table_;
  Figures& figures_;
  const Draft& draft_;
  Range range_;
  std::vector<TeamField> team_fields_;  ///< By rising team.
  Field effort_;
  Field team_;
  std::map<std::string, std::optional<TeamIndex>> teams_by_folded_id_;  ///< Nothing if not unique.
  std::optional<TeamIndex> default_team_;
  EffortScale scale_;
  bool holds_totals_ = false;  ///< Of `effort_`.
  bool gave_total_ = false;
  struct Fallback {
    Field field;
    EffortScale scale;
    bool holds_totals = false;
    std::size_t rows = 0;
  };
  std::vector<Fallback> fallbacks_;
};

/// The entry of `team`, which is inserted as zero if there is none.
Effort& effort_of(TeamIndex team, std::vector<Effort>& effort);
/// Whether a header such as "Priority" or "Total" says that its numbers are no team's effort.
bool is_bookkeeping_header(std::string_view header);

}  // namespace relplan::tables
