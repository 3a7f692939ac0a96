#include "runners/grid/run/dry_run.hpp"

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/run/summary_data.hpp"

namespace relplan {

DryRun::DryRun(const Grid& grid, const GridCells& cells, const GridCells& missing,
               const GridCells& redo)
    : grid_(grid), cells_(cells) {
  for (const GridCells* group : {&missing, &redo}) {
    for (const GridCell& cell : *group) {
      to_solve_.insert(cell.index);
    }
  }
}

Json DryRun::json() const {
  Json cells = Json::array();
  for (const GridCell& cell : cells_) {
    cells.push_back({{"cell", cell.name},
                     {"values", cell_values_json(grid_, cell.index)},
                     {"done", !to_solve_.contains(cell.index)}});
  }
  return {{"cells", std::move(cells)}};
}

Document DryRun::document() const {
  Table table{{{"Cell"}, {"State"}}};
  for (const GridCell& cell : cells_) {
    table.rows.push_back({cell.name, to_solve_.contains(cell.index) ? "to solve" : "done"});
  }
  const std::size_t excluded = grid_.combinations() - grid_.cells.size();
  return {{std::move(table),
           Paragraph{fmt::format("{}, all valid; {} to solve.{}", counted(cells_.size(), "cell"),
                                 to_solve_.size(),
                                 excluded > 0 ? fmt::format(" Excluded: {}.", excluded) : "")}}};
}

}  // namespace relplan
