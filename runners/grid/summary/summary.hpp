#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runners/grid/store/grid_folder.hpp"
#include "runners/render/document/document.hpp"
#include "runners/report/text/report_origin.hpp"

namespace relplan {

/// The status of a cell that has no current result.
inline constexpr std::string_view pending_status = "pending";

struct SummaryRow {
  GridCell cell;
  std::optional<CellRecord> record{};  ///< Without its lists of ids.
  std::optional<std::size_t> plan{};   ///< A position in `GridSummary::plans`.

  std::string_view status() const { return record ? name_of(record->status) : pending_status; }
  std::string_view reason() const { return record ? record->message : std::string_view(); }
  std::optional<Decimal> objective() const;
  bool has_plan() const { return plan.has_value(); }
  bool unproved() const { return record && record->status == Status::feasible; }
};
using SummaryRows = std::vector<const SummaryRow*>;

/// How often a requirement is selected.
struct SelectionCount {
  std::string id;
  std::string title;
  std::size_t selected = 0;
  std::size_t cells = 0;  ///< Those that have a plan and this requirement.
  /// Cells, by position in `GridSummary::releases`.
  std::map<std::size_t, std::size_t> in_release{};

  std::size_t cells_in(std::size_t release) const {
    const auto found = in_release.find(release);
    return found != in_release.end() ? found->second : 0;
  }
  double share() const { return static_cast<double>(selected) / static_cast<double>(cells); }
};

/// One requirement of a plan, by its positions in the summary's lists.
struct GridChoice {
  std::uint32_t requirement = 0;
  std::int32_t release = -1;  ///< Negative unless the plan is a roadmap.

  friend auto operator<=>(GridChoice, GridChoice) = default;
};
using GridPlan = std::vector<GridChoice>;  ///< Sorted.

struct GridSummary {
  std::vector<SummaryRow> rows;
  std::vector<GridPlan> plans;               ///< The distinct ones, in order of first appearance.
  std::vector<std::string> releases;         ///< The ids of any cell's releases, likewise.
  std::vector<SelectionCount> requirements;  ///< In the scenario's order.
  std::string currency;                      ///< Empty if the cells may differ in it.
  ReportOrigin origin;                       ///< What all cells share.

  /// The least and the greatest objective, if any cell has a plan.
  std::optional<std::pair<Decimal, Decimal>> objective_range() const;
  std::size_t count(std::string_view status) const;
  SummaryRows all_rows() const;
  /// Each status that occurs, from `optimal` to `pending`, with its number of cells.
  std::vector<std::pair<std::string_view, std::size_t>> statuses() const;
};

/// The largest gap of the rows whose plan is not proved. Nothing if one of those has no bound.
std::optional<double> largest_gap(const SummaryRows& rows);

/// An empty table with a column for each of an axis's.
Table axis_table(const std::vector<AxisColumn>& columns);
/// The label in each of those columns, by the column's name.
Json axis_values_json(const std::vector<AxisColumn>& columns,
                      const std::vector<std::string>& labels);

/// A row for each of `cells`, and for no other cell that the folder may hold.
GridSummary summarise(const Study& study, const GridFolder& folder, const GridCells& cells);

}  // namespace relplan
