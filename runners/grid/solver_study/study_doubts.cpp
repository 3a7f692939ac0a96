#include <algorithm>
#include <set>
#include <tuple>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/solver_study/solver_study.hpp"

namespace relplan {

std::string contradiction_sentence(const Grid& grid, const CellContradiction& found) {
  const std::optional<Decimal> bound =
      found.claim->record ? found.claim->record->bound : std::nullopt;
  return fmt::format(
      "Contradiction: the cell {} claims that {}, but the cell {} has a checked plan of value {}.",
      grid.description(found.claim->cell.index),
      bound ? fmt::format("no plan has a value above {}", *bound) : "there is no plan",
      grid.description(found.plan->cell.index), found.plan->objective().value_or(0));
}

std::size_t overlapping_cells(const GridSummary& summary) {
  std::vector<const CellRun*> runs;
  for (const SummaryRow& row : summary.rows) {
    if (row.record && row.record->run.started > 0) {
      runs.push_back(&row.record->run);
    }
  }
  std::ranges::sort(runs, {},
                    [](const CellRun* run) { return std::tie(run->machine, run->started); });
  std::set<const CellRun*> overlapping;
  const CellRun* latest = nullptr;  // Of this machine's runs so far, the one that ends last.
  const auto end_of = [](const CellRun* run) { return run->started + run->seconds; };
  for (const CellRun* run : runs) {
    const bool overlaps =
        latest != nullptr && latest->machine == run->machine && run->started < end_of(latest);
    if (overlaps) {
      overlapping.insert({latest, run});
    }
    latest = overlaps && end_of(latest) > end_of(run) ? latest : run;
  }
  return overlapping.size();
}

std::vector<std::string> timing_doubts(const GridSummary& summary) {
  std::set<std::string_view> machines;
  std::size_t other_form = 0;
  for (const SummaryRow& row : summary.rows) {
    if (row.record && !row.record->run.machine.empty()) {
      machines.insert(row.record->run.machine);
      other_form += row.record->run.form_changed ? 1 : 0;
    }
  }
  std::vector<std::string> doubts;
  if (const std::size_t overlapping = overlapping_cells(summary); overlapping > 0) {
    doubts.push_back(
        fmt::format("The times are unreliable: {} cells ran beside another on the same machine. To "
                    "time them alone, run the grid with -j 1 --redo all.",
                    overlapping));
  }
  if (machines.size() > 1) {
    doubts.push_back(
        fmt::format("The cells ran on {} machines; their times compare only if those are alike.",
                    machines.size()));
  }
  if (other_form > 0) {
    doubts.push_back(
        fmt::format("In {}, the paper's form gave way to the tight one, for the sake of an exact "
                    "answer; see form_changed in summary.json.",
                    counted(other_form, "cell")));
  }
  return doubts;
}

}  // namespace relplan
