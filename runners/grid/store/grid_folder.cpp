#include "runners/grid/store/grid_folder.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "generator/files/leftovers.hpp"
#include "generator/files/output_folder.hpp"
#include "generator/text/format.hpp"
#include "generator/version.hpp"
#include "runners/report/folder/stored_json.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view lock_name = ".relplan-lock";

bool has_cell_records(const fs::path& cells) {
  std::error_code unreadable;
  const fs::directory_iterator entries(cells, unreadable);
  return std::any_of(begin(entries), end(entries), [](const fs::directory_entry& cell) {
    return !read_stored_json(cell.path() / GridFolder::record_name).is_null();
  });
}

bool is_summary_file(std::string_view name) {
  constexpr std::array<std::string_view, 9> names{
      "summary-solvers.tex", "summary.csv", "summary.json", "summary.md", "summary.tex", "runs.csv",
      "selection.csv",       "index.html",  "plot.svg"};
  return std::ranges::count(names, name) > 0 ||
         (name.starts_with("plot+") && name.ends_with(".svg"));
}

}  // namespace

GridFolder::GridFolder(fs::path path, std::function<void(std::string_view)> note)
    : path_(std::move(path)), note_(std::move(note)) {
  // In this order: another run that is just starting makes the manifest before any cell.
  std::error_code unreadable;
  const bool has_cells = fs::exists(path_ / "cells", unreadable);
  if (read_stored_json(path_ / manifest_name).is_null() && has_cells &&
      !has_cell_records(path_ / "cells")) {
    throw Error(ExitCode::bad_input,
                fmt::format("{} has 'cells' but no valid {}, so it is not the folder of a grid; "
                            "choose another folder",
                            path_.string(), manifest_name));
  }
}

FileSet GridFolder::summary_files() const {
  return {.group = "summary",
          .writes = is_summary_file,
          .marker = "summary.json",
          .signature = "\"statuses\"",
          .member = is_summary_file,
          .inputs = files_read(),
          .note = note_};
}

FileSet GridFolder::makefile() const {
  const NameTest is_makefile = [](std::string_view name) { return name == "Makefile"; };
  return {.writes = is_makefile,
          .marker = "Makefile",
          .signature = "# Written by `relplan grid --makefile`",
          .member = is_makefile,
          .note = note_};
}

FolderUse GridFolder::cell_use(const std::string& solver, const SolverSetup& setup) const {
  return {.solver_files = solver_file_names(solver, setup), .inputs = files_read(), .note = note_};
}

FolderObstacles GridFolder::obstacles() const {
  read_stored_json(path_ / "summary.json");
  FolderObstacles found = obstacles_in(path_, summary_files());
  // The manifest is known by its content, since runs without locks could not share a ledger.
  const fs::path manifest = path_ / manifest_name;
  if (std::error_code absent;
      exists(symlink_status(manifest, absent)) && !read_stored_json(manifest).contains("flags")) {
    found.users.push_back(manifest);
  }
  return found;
}

GridCommand GridFolder::command() const {
  const Json manifest = read_stored_json(path_ / manifest_name);
  try {
    GridCommand command{fs::canonical(path_) / manifest.at("directory").get<std::string>(),
                        manifest.at("scenario"),
                        {},
                        manifest.value("piped", "")};
    for (const auto& flag : manifest.at("flags").items()) {
      flag.value().get_to(command.flags[flag.key()]);
    }
    return command;
  } catch (const Json::exception&) {
    throw Error(ExitCode::bad_input,
                fmt::format("{} has no valid {}; name a scenario file, or the folder of a grid",
                            path_.string(), manifest_name));
  }
}

void GridFolder::start(const GridCommand& command, const GridSurvey& survey,
                       const std::stop_token& stop) const {
  FileSet outdated = summary_files();
  outdated.writes = nullptr;
  const OutputFolder summary(path_, std::move(outdated));
  const auto held = lock(stop);
  // The directory is relative, so that a project can move, or be mounted elsewhere on a node.
  Json manifest{{"format", format_version},
                {"directory", fs::relative(command.directory, path_).string()},
                {"scenario", command.scenario},
                {"flags", command.flags},
                {"cells", survey.cells.size()},
                {"fingerprint", survey.fingerprint()}};
  if (!command.piped.empty()) {
    manifest["piped"] = command.piped;
  }
  // Left alone when unchanged, since make reads its time.
  if (const std::string text = json_text(manifest);
      json_text(read_stored_json(path_ / manifest_name)) != text) {
    const TemporaryFolder staging(path_, staging_prefix);
    write_file(staging.path() / manifest_name, text);
    summary.commit();
    fs::rename(staging.path() / manifest_name, path_ / manifest_name);
  }
}

std::unique_ptr<FileLock> GridFolder::lock(const std::stop_token& stop) const {
  auto held = std::make_unique<FileLock>(path_ / lock_name);
  held->lock(stop);
  return held;
}

std::optional<CellRecord> GridFolder::record(const GridCell& cell) const {
  std::optional<CellRecord> found = any_record(cell);
  const bool current =
      found && found->key == cell.key && found->profiles.value_or(cell.profiles) == cell.profiles;
  return current ? std::move(found) : std::nullopt;
}

std::optional<CellRecord> GridFolder::any_record(const GridCell& cell) const {
  const Json stored = read_stored_json(cell_path(cell) / record_name);
  return stored.is_null() || !fs::exists(cell_path(cell) / result_file_name)
             ? std::nullopt
             : parse_cell_record(stored);
}

bool GridFolder::is_done(const GridCell& cell) const {
  const std::optional<CellRecord> found = record(cell);
  return found && found->settled;
}

GridCells GridFolder::missing(const GridCells& cells) const {
  GridCells found;
  std::ranges::copy_if(cells, std::back_inserter(found),
                       [&](const GridCell& cell) { return !is_done(cell); });
  return found;
}

FileLock GridFolder::cell_lock(const GridCell& cell) const {
  fs::create_directories(cell_path(cell));
  return FileLock(cell_path(cell) / lock_name);
}

void GridFolder::write_record(const GridCell& cell, const CellRecord& record) const {
  const TemporaryFolder staging(cell_path(cell), staging_prefix);
  write_file(staging.path() / record_name, json_text(cell_record_json(record)));
  fs::rename(staging.path() / record_name, cell_path(cell) / record_name);
}

void GridFolder::forget(const GridCell& cell) const { fs::remove(cell_path(cell) / record_name); }

}  // namespace relplan
