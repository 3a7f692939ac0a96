#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "generator/files/file_lock.hpp"
#include "runners/grid/store/cell_record.hpp"
#include "runners/grid/store/survey.hpp"
#include "runners/report/folder/file_sets.hpp"

namespace relplan {

/// The command that a grid folder belongs to, so that make, Slurm and users can go on with only
/// the folder's name, and no users' text has to pass through a shell.
struct GridCommand {
  std::filesystem::path directory;  ///< Absolute: where it was run.
  std::string scenario;
  std::map<std::string, std::vector<std::string>, std::less<>> flags;
  std::string piped{};  ///< The scenario itself, if it came from standard input.
};

/// The folder of a grid, in the layout that docs/grids.md describes. Thread-safe.
class GridFolder {
 public:
  static constexpr std::string_view manifest_name = "grid.json";
  static constexpr std::string_view record_name = cell_record_name;

  /// Writes nothing. Throws `Error` for a folder of a newer format, or with `cells` of the user's.
  /// `note` is for remarks to the user.
  explicit GridFolder(std::filesystem::path path, std::function<void(std::string_view)> note = {});

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path cell_path(const GridCell& cell) const {
    return path_ / "cells" / cell.name;
  }

  /// Every file that is made from the cells.
  FileSet summary_files() const;
  FileSet makefile() const;
  /// For the `ResultFolder` of a cell that is solved by that solver.
  FolderUse cell_use(const std::string& solver, const SolverSetup& setup) const;
  /// What would keep the manifest or the summary from being written. Throws `Error` for a summary
  /// of a newer format.
  FolderObstacles obstacles() const;

  /// Throws `Error` if no grid was started here.
  GridCommand command() const;
  /// Makes this the folder of that grid. If it differs from the last one, the old summary goes.
  void start(const GridCommand& command, const GridSurvey& survey,
             const std::stop_token& stop) const;
  /// Held while the files directly in the folder change.
  std::unique_ptr<FileLock> lock(const std::stop_token& stop) const;

  /// The cell's record, unless it has none, or a stale or damaged one.
  std::optional<CellRecord> record(const GridCell& cell) const;
  /// The same, stale or not.
  std::optional<CellRecord> any_record(const GridCell& cell) const;
  bool is_done(const GridCell& cell) const;
  /// Those that are not done.
  GridCells missing(const GridCells& cells) const;
  /// Held while a cell's files change. Creates its folder.
  FileLock cell_lock(const GridCell& cell) const;
  /// The caller holds the cell's lock.
  void write_record(const GridCell& cell, const CellRecord& record) const;
  /// Marks the cell as not done.
  void forget(const GridCell& cell) const;

 private:
  std::filesystem::path path_;
  std::function<void(std::string_view)> note_;
};

}  // namespace relplan
