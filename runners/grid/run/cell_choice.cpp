#include "runners/grid/run/cell_choice.hpp"

#include <set>

#include "generator/diagnostics/refusal.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::vector<CellIndex> cells_named(const Grid& grid, const std::vector<std::string>& names) {
  std::set<std::string> wanted(names.begin(), names.end());
  std::vector<CellIndex> found;
  for (auto cell = grid.cells.begin(); cell != grid.cells.end() && !wanted.empty(); ++cell) {
    if (wanted.erase(grid.name(*cell)) > 0) {
      found.push_back(*cell);
    }
  }
  if (!wanted.empty()) {
    throw Error(ExitCode::bad_input, "the grid has no cell " + in_quotes(*wanted.begin()) +
                                         "; --dry-run lists the cells");
  }
  return found;
}

GridCells cells_of_shard(const GridCells& cells, std::string_view shard) {
  const std::size_t slash = shard.find('/');
  const std::size_t part = text_as<std::size_t>(shard.substr(0, slash)).value_or(0);
  const std::size_t parts =
      slash == shard.npos ? 0 : text_as<std::size_t>(shard.substr(slash + 1)).value_or(0);
  refuse_if(part == 0 || part > parts,
            "--shard must be I/N with I from 1 to N, not " + in_quotes(shard));
  GridCells found;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i % parts == part - 1) {
      found.push_back(cells[i]);
    }
  }
  return found;
}

GridCells cells_with_status(const GridFolder& folder, const GridCells& cells,
                            std::string_view statuses) {
  if (statuses == "all") {
    return cells;
  }
  std::set<Status> wanted;
  for (const std::string& name : split(statuses, ',')) {
    const std::optional<Status> status = status_named(name);
    refuse_if(!status,
              "--redo takes all, optimal, feasible, infeasible, no_solution or error, not " +
                  in_quotes(name));
    wanted.insert(*status);
  }
  GridCells found;
  for (const GridCell& cell : cells) {
    if (const auto record = folder.record(cell); record && wanted.contains(record->status)) {
      found.push_back(cell);
    }
  }
  return found;
}

DryRun dry_run(const Grid& grid, const GridCells& cells, const GridCells& missing,
               const GridCells& redo) {
  std::set<CellIndex> to_solve;
  for (const GridCells* group : {&missing, &redo}) {
    for (const GridCell& cell : *group) {
      to_solve.insert(cell.index);
    }
  }
  Json list = Json::array();
  Table table{{{"Cell"}, {"State"}}};
  for (const GridCell& cell : cells) {
    const bool done = !to_solve.contains(cell.index);
    list.push_back({{"cell", cell.name},
                    {"values", axis_values_json(grid.columns(), grid.labels(cell.index))},
                    {"done", done}});
    table.rows.push_back({cell.name, done ? "done" : "to solve"});
  }
  const std::size_t excluded = grid.combinations() - grid.cells.size();
  const Paragraph counts{phrase("{}, all valid; {} to solve.{}", counted(cells.size(), "cell"),
                                to_solve.size(),
                                excluded > 0 ? phrase(" Excluded: {}.", excluded) : "")};
  return {Json{{"cells", std::move(list)}}, {{std::move(table), counts}}};
}

}  // namespace relplan
