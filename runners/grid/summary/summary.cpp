#include "runners/grid/summary/summary.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "generator/diagnostics/refusal.hpp"

namespace relplan {
namespace {

/// Counts selections one cell at a time, so that the cells' ids need not be kept.
class SelectionCounter {
 public:
  SelectionCounter(const Study& study, GridSummary& summary) : study_(study), summary_(summary) {}

  /// Gives the position of the cell's plan.
  std::size_t add(const GridCell& cell, const CellRecord& record) {
    for (const std::string& id : record.left_out) {
      ++summary_.requirements[position(id, cell)].cells;
    }
    GridPlan selection;
    for (const std::string& id : record.selected) {
      const std::size_t j = position(id, cell);
      if (record.releases.empty()) {
        selection.push_back({static_cast<std::uint32_t>(j)});
      }
      ++summary_.requirements[j].cells;
      ++summary_.requirements[j].selected;
    }
    for (const CellRelease& release : record.releases) {
      std::vector<std::string>& known = summary_.releases;
      const std::size_t t = std::ranges::find(known, release.id) - known.begin();
      if (t == known.size()) {
        known.push_back(release.id);
      }
      for (const std::string& id : release.selected) {
        const std::size_t j = position(id, cell);
        selection.push_back({static_cast<std::uint32_t>(j), static_cast<std::int32_t>(t)});
        ++summary_.requirements[j].in_release[t];
      }
    }
    std::sort(selection.begin(), selection.end());
    const auto [plan, is_new] = plans_.try_emplace(selection, summary_.plans.size());
    if (is_new) {
      summary_.plans.push_back(std::move(selection));
    }
    return plan->second;
  }

 private:
  std::size_t position(const std::string& id, const GridCell& cell) {
    if (const auto known = positions_.find(id); known != positions_.end()) {
      return known->second;
    }
    // Titles and order come from the first cell that has the requirement.
    const CellJob job = study_.job(cell.index);
    refuse_if(job.key != cell.key, "the scenario changed during the run; run the grid again");
    for (const Requirement& requirement : job.scenario.requirements) {
      if (positions_.try_emplace(requirement.id, summary_.requirements.size()).second) {
        summary_.requirements.push_back({requirement.id, requirement.title});
      }
    }
    refuse_if(!positions_.contains(id),
              "the record of the cell " + cell.name + " is damaged; delete its folder");
    return positions_.at(id);
  }

  const Study& study_;
  GridSummary& summary_;
  std::unordered_map<std::string, std::size_t> positions_;
  std::map<GridPlan, std::size_t> plans_;
};

}  // namespace

std::optional<Decimal> SummaryRow::objective() const {
  return record && record->figures ? std::optional(record->figures->objective) : std::nullopt;
}

std::optional<std::pair<Decimal, Decimal>> GridSummary::objective_range() const {
  std::optional<std::pair<Decimal, Decimal>> range;
  for (const SummaryRow& row : rows) {
    if (const auto objective = row.objective()) {
      const auto [least, most] = range.value_or(std::pair(*objective, *objective));
      range = {std::min(least, *objective), std::max(most, *objective)};
    }
  }
  return range;
}

std::size_t GridSummary::count(std::string_view status) const {
  return std::ranges::count(rows, status, &SummaryRow::status);
}

std::vector<std::pair<std::string_view, std::size_t>> GridSummary::statuses() const {
  std::vector<std::pair<std::string_view, std::size_t>> found;
  for (std::size_t k = 0; k <= status_names.size(); ++k) {
    const std::string_view status = k < status_names.size() ? status_names.at(k) : pending_status;
    if (const std::size_t cells = count(status); cells > 0) {
      found.emplace_back(status, cells);
    }
  }
  return found;
}

SummaryRows GridSummary::all_rows() const {
  SummaryRows all(rows.size());
  std::iota(all.begin(), all.end(), rows.data());
  return all;
}

std::optional<double> largest_gap(const SummaryRows& rows) {
  double largest = 0;
  for (const SummaryRow* row : rows) {
    if (row->unproved()) {
      if (!row->record->gap) {
        return std::nullopt;
      }
      largest = std::max(largest, *row->record->gap);
    }
  }
  return largest;
}

Table axis_table(const std::vector<AxisColumn>& columns) {
  Table table;
  for (const AxisColumn& column : columns) {
    table.columns.push_back(column.numeric ? number_column(column.name)
                                           : Table::Column{column.name});
  }
  return table;
}

Json axis_values_json(const std::vector<AxisColumn>& columns,
                      const std::vector<std::string>& labels) {
  Json values = Json::object();
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto number = number_of(columns[i], labels[i]);
    values[columns[i].name] = number ? Json(*number) : Json(labels[i]);
  }
  return values;
}

GridSummary summarise(const Study& study, const GridFolder& folder, const GridCells& cells) {
  GridSummary summary;
  SelectionCounter counter(study, summary);
  if (!cells.empty()) {
    Scenario first = study.job(cells.front().index).scenario;
    first.origin.axes.clear();
    summary.origin = ReportOrigin::of(first);
    summary.currency = study.grid().find_setting("currency") == nullptr ? first.currency : "";
  }
  summary.rows.reserve(cells.size());
  for (const GridCell& cell : cells) {
    if (study.stop().stop_requested()) {
      throw Error(ExitCode::interrupted, "interrupted");
    }
    SummaryRow row{cell, folder.record(cell)};
    if (row.record && row.record->figures) {
      row.plan = counter.add(cell, *row.record);
      row.record->selected = std::vector<std::string>();
      row.record->left_out = std::vector<std::string>();
      row.record->releases = std::vector<CellRelease>();
    }
    if (row.record && !row.record->extensions_off) {
      row.record->extensions_off = extensions_off_in(study.job(cell.index));
    }
    summary.rows.push_back(std::move(row));
  }
  return summary;
}

}  // namespace relplan
