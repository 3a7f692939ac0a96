#include "runners/grid/summary.hpp"

#include <algorithm>
#include <unordered_map>

namespace relplan {
namespace {

/// Counts selections one cell at a time, so that the cells' ids need not be kept.
class SelectionTally {
 public:
  SelectionTally(const Study& study, GridSummary& summary) : study_(study), summary_(summary) {}

  /// Gives the position of the cell's plan.
  std::size_t add(const GridCell& cell, const CellRecord& record) {
    for (const std::string& id : record.left_out) {
      ++summary_.requirements[position(id, cell)].cells;
    }
    std::vector<std::size_t> selection;
    for (const std::string& id : record.selected) {
      selection.push_back(position(id, cell));
      ++summary_.requirements[selection.back()].cells;
      ++summary_.requirements[selection.back()].selected;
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
    if (job.key != cell.key) {
      throw Error(ExitCode::bad_input, "the scenario changed during the run; run the grid again");
    }
    for (const Requirement& requirement : job.scenario.requirements) {
      if (positions_.try_emplace(requirement.id, summary_.requirements.size()).second) {
        summary_.requirements.push_back({requirement.id, requirement.title});
      }
    }
    if (!positions_.contains(id)) {
      throw Error(ExitCode::bad_input,
                  "the record of the cell " + cell.name + " is damaged; delete its folder");
    }
    return positions_.at(id);
  }

  const Study& study_;
  GridSummary& summary_;
  std::unordered_map<std::string, std::size_t> positions_;
  std::map<std::vector<std::size_t>, std::size_t> plans_;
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
  return static_cast<std::size_t>(std::count_if(
      rows.begin(), rows.end(), [&](const SummaryRow& row) { return row.status() == status; }));
}

std::vector<std::pair<std::string_view, std::size_t>> GridSummary::statuses() const {
  std::vector<std::pair<std::string_view, std::size_t>> found;
  for (const std::string_view status :
       {name_of(Status::optimal), name_of(Status::feasible), name_of(Status::infeasible),
        name_of(Status::no_solution), name_of(Status::error), pending_status}) {
    if (const std::size_t cells = count(status); cells > 0) {
      found.emplace_back(status, cells);
    }
  }
  return found;
}

GridSummary summarise(const Study& study, const GridFolder& folder, const GridCells& cells) {
  GridSummary summary;
  SelectionTally tally(study, summary);
  summary.rows.reserve(cells.size());
  for (const GridCell& cell : cells) {
    if (study.stop().stop_requested()) {
      throw Error(ExitCode::interrupted, "interrupted");
    }
    SummaryRow row{cell, folder.record(cell)};
    if (row.record && row.record->figures) {
      row.plan = tally.add(cell, *row.record);
      row.record->selected = std::vector<std::string>();
      row.record->left_out = std::vector<std::string>();
    }
    summary.rows.push_back(std::move(row));
  }
  return summary;
}

}  // namespace relplan
