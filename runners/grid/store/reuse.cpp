#include "runners/grid/store/reuse.hpp"

#include <map>
#include <optional>
#include <string>

namespace relplan {
namespace {

std::optional<Decimal> stored_time_limit(const CellRecord& record,
                                         const std::filesystem::path& cell) {
  if (record.time_limit) {
    return Decimal::parse(*record.time_limit);
  }
  const Json result = stored_result_in(cell);
  const Json::json_pointer limit("/solver/time_limit");
  return result.contains(limit) ? Decimal::parse(result.at(limit).dump()) : std::nullopt;
}

}  // namespace

GridCells under_stored_limits(const Study& study, const GridFolder& folder, GridCells cells) {
  for (GridCell& cell : cells) {
    if (const auto record = folder.any_record(cell); record && record->key != cell.key) {
      const CellJob job = study.job(cell.index);
      if (record->key == study.key(job, job.scenario_fingerprint,
                                   stored_time_limit(*record, folder.cell_path(cell)))) {
        cell.key = record->key;
      }
    }
  }
  return cells;
}

void adopt_records(const Study& study, const GridFolder& folder, const GridCells& stored,
                   const GridCells& cells) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const GridCell& cell = cells[i];
    const auto needs_label = [&](const std::optional<CellRecord>& record) {
      return record && (record->key != cell.key || !record->profiles);
    };
    if ((stored[i].key == cell.key && cell.profiles.empty()) ||
        !needs_label(folder.record(stored[i]))) {
      continue;
    }
    // A run that holds the lock is replacing the record.
    const FileLock lock = folder.cell_lock(cell);
    if (auto record = lock.try_lock() ? folder.record(stored[i]) : std::nullopt) {
      if (const CellJob job = study.job(cell.index); job.key == cell.key) {
        label_record(*record, job);
        folder.write_record(cell, *record);
      }
    }
  }
}

FolderObstacles obstacles_in_cells(const Study& study, const GridFolder& folder,
                                   const GridCells& cells) {
  FolderObstacles found;
  std::map<std::string, FolderUse> uses;
  for (const GridCell& cell : cells) {
    const std::filesystem::path path = folder.cell_path(cell);
    if (!uses.contains(cell.solver)) {
      uses[cell.solver] = folder.cell_use(cell.solver, study.setup());
    }
    if (exists(path)) {
      found.add(obstacles_in(path, result_files(path, uses[cell.solver])));
    }
  }
  return found;
}

}  // namespace relplan
