#include "runners/grid/grid_folder.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "generator/files/output_folder.hpp"
#include "generator/text/format.hpp"
#include "generator/version.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view lock_name = ".relplan-lock";

/// Null for a file that is missing or damaged.
Json read_stored(const fs::path& file) {
  Json json = Json::parse(try_read_file(file).value_or(""), nullptr, false);
  if (!json.is_object() || !json["format"].is_number_integer()) {
    return nullptr;
  }
  if (json["format"] > format_version) {
    throw Error(ExitCode::bad_input,
                fmt::format("{} has format {}, and relplan {} reads up to {}; upgrade relplan or "
                            "choose another folder",
                            file.string(), json["format"].dump(), relplan_version, format_version));
  }
  return json;
}

}  // namespace

GridFolder::GridFolder(fs::path path) : path_(std::move(path)) {
  // In this order: another run that is just starting makes the manifest before any cell.
  std::error_code unreadable;
  const bool has_cells = fs::exists(path_ / "cells", unreadable);
  if (read_stored(path_ / manifest_name).is_null() && has_cells) {
    throw Error(ExitCode::bad_input,
                fmt::format("{} has 'cells' but no valid {}, so it is not the folder of a grid; "
                            "choose another folder",
                            path_.string(), manifest_name));
  }
}

GridCommand GridFolder::command() const {
  const Json manifest = read_stored(path_ / manifest_name);
  try {
    GridCommand command{fs::canonical(path_) / manifest.at("directory").get<std::string>(),
                        manifest.at("scenario"),
                        {}};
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
  const OutputFolder manifest_files(path_);
  const auto held = lock(stop);
  Json flags = Json::object();
  for (const auto& [name, values] : command.flags) {
    flags[name] = values;
  }
  // The directory is relative, so that a project can move, or be mounted elsewhere on a node.
  const std::string manifest =
      json_text({{"format", format_version},
                 {"directory", fs::relative(command.directory, path_).string()},
                 {"scenario", command.scenario},
                 {"flags", flags},
                 {"cells", survey.cells.size()},
                 {"fingerprint", survey.fingerprint()}});
  // Left alone when unchanged, since make reads its time.
  if (try_read_file(path_ / manifest_name) != manifest) {
    manifest_files.reserve(std::array{manifest_name});
    OutputFolder(path_, std::string(summary_group)).commit();
    manifest_files.write(manifest_name, manifest);
    manifest_files.commit();
  }
}

std::unique_ptr<FileLock> GridFolder::lock(const std::stop_token& stop) const {
  auto held = std::make_unique<FileLock>(path_ / lock_name);
  held->lock(stop);
  return held;
}

std::optional<CellRecord> GridFolder::record(const GridCell& cell) const {
  const Json stored = read_stored(cell_path(cell) / record_name);
  std::optional<CellRecord> found = stored.is_null() ? std::nullopt : parse_cell_record(stored);
  if (found && found->key == cell.key && fs::exists(cell_path(cell) / "result.json")) {
    return found;
  }
  return std::nullopt;
}

bool GridFolder::is_done(const GridCell& cell) const {
  const std::optional<CellRecord> found = record(cell);
  return found && found->settled;
}

GridCells GridFolder::missing(const GridCells& cells) const {
  GridCells found;
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(found),
               [&](const GridCell& cell) { return !is_done(cell); });
  return found;
}

FileLock GridFolder::cell_lock(const GridCell& cell) const {
  fs::create_directories(cell_path(cell));
  return FileLock(cell_path(cell) / lock_name);
}

void GridFolder::forget(const GridCell& cell) const { fs::remove(cell_path(cell) / record_name); }

}  // namespace relplan
