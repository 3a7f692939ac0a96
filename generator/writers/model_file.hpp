#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/files/templates.hpp"
#include "generator/model/release_model.hpp"

namespace relplan {

enum class FileFormat : std::uint8_t { mps, fixed_mps, lp, ampl, nl };
inline constexpr std::array<std::string_view, 5> file_format_names{"mps", "fixed-mps", "lp", "ampl",
                                                                   "nl"};

std::string_view name_of(FileFormat format);
/// Throws `Error` (bad input) for an unknown name.
FileFormat parse_file_format(std::string_view name);

struct WriteOptions {
  Templates templates{};
  /// Recorded in the file's comments, if not empty; see `scenario_fingerprint`.
  std::string scenario_fingerprint{};
  /// Adds two binaries with no objective and a row over them, without which SYMPHONY's presolve can
  /// crash. A model with no row or no integer column gets them anyway. Not for `ampl`.
  bool spare_row = false;
};

/// A column as a solver that reads the file sees it.
struct FileColumn {
  std::string name;
  /// In the model; nothing for a column that only the format needs.
  std::optional<std::uint32_t> column;
};

struct ModelFile {
  FileFormat format = FileFormat::mps;
  std::string file;                     ///< Without its folder.
  std::vector<std::string> side_files;  ///< The `.dat`, the name map, or `.row` and `.col`.
  /// The scenario's objective = scale x the file's objective + offset.
  Decimal objective_scale = 1;
  Decimal objective_offset;
  /// In the order in which glpsol (or, for `nl`, any solver) numbers them.
  std::vector<FileColumn> columns;
};

/// Writes `<folder>/<stem>.<extension>` and its side files, the same bytes on every run.
/// `folder` is one of our own; see `FileWriter`. Throws `Error` (bad input) if the format cannot
/// hold the model exactly: `fixed-mps` has short fields, and `ampl` states only the paper's form.
ModelFile write_model(const ReleaseModel& model, FileFormat format,
                      const std::filesystem::path& folder, std::string_view stem,
                      const WriteOptions& options = {});

/// What a generated file says about itself: enough to build its model again.
struct Provenance {
  FileFormat format = FileFormat::mps;
  Variant variant;
  Form form = Form::paper;
  std::string scenario_fingerprint;
};

/// Throws `InputError` for a file that relplan did not generate.
Provenance read_provenance(const std::filesystem::path& model_file);

}  // namespace relplan
