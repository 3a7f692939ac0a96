#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/writers/model_file.hpp"
#include "generator/writers/names.hpp"

namespace relplan::writers {

/// What the writer of one format is given.
struct FileJob {
  const ReleaseModel& model;
  /// The model's own rows and columns, then any spare ones: at least a row and an integer column.
  const LinearModel& linear;
  const IdSpellings& ids;
  const std::filesystem::path& folder;
  std::string stem;
  const WriteOptions& options;

  /// A file of that format and extension that maximises the model's objective. No columns yet.
  ModelFile describe(FileFormat format, std::string_view extension) const;
  FileColumn file_column(std::uint32_t column, std::string name) const;
  /// For a file that keeps the model's order.
  std::vector<FileColumn> file_columns(std::vector<std::string> names) const;
};

ModelFile write_free_mps(const FileJob& job);
ModelFile write_fixed_mps(const FileJob& job);
ModelFile write_lp(const FileJob& job);
ModelFile write_ampl(const FileJob& job);
ModelFile write_nl(const FileJob& job);
/// The data section for the model of `write_ampl`, straight from the scenario.
void write_ampl_data(FileWriter& out, const FileJob& job, bool roadmap);

/// Whether the column may be declared binary: it is integer and can reach 1 and no more.
inline bool is_zero_one(const Column& column) {
  return column.domain != Domain::continuous && column.upper == Decimal(1);
}

}  // namespace relplan::writers
