#include "generator/writers/model_file.hpp"

#include <algorithm>

#include "generator/text/text.hpp"
#include "generator/writers/file_job.hpp"

namespace relplan {
namespace {

/// In the order of `FileFormat`.
constexpr std::array format_writers{writers::write_free_mps, writers::write_fixed_mps,
                                    writers::write_lp, writers::write_ampl, writers::write_nl};
static_assert(format_writers.size() == file_format_names.size());

constexpr Symbol spare_symbol{"padding", "", "", "No part of the plan; see the row of that name."};
constexpr Family spare_family{
    .name = "padding",
    .meaning = "Changes nothing. Some solvers fail without a row and an integer column.",
    .plain = "",
    .latex = ""};

/// lp_solve refuses a file with no column, glpsol an LP file with no row, and glpsol answers in
/// another format when no column is integer.
bool is_too_bare(const LinearModel& model) {
  return model.rows.empty() || std::ranges::all_of(model.columns, [](const Column& column) {
           return column.domain == Domain::continuous;
         });
}

LinearModel with_spare_row(LinearModel model) {
  const Variable first = model.add_column({.symbol = &spare_symbol, .about = {numbered(1)}});
  const Variable second = model.add_column({.symbol = &spare_symbol, .about = {numbered(2)}});
  model.add_row(spare_family, {}, {}, Expression(first) + second <= Decimal(1));
  return model;
}

}  // namespace

namespace writers {

ModelFile FileJob::describe(FileFormat format, std::string_view extension) const {
  return {
      format, stem + std::string(extension), {}, linear.objective_scale, linear.objective_offset,
      {}};
}

FileColumn FileJob::file_column(std::uint32_t column, std::string name) const {
  const bool spare = column >= model.linear.columns.size();
  return {std::move(name), spare ? std::nullopt : std::optional(column)};
}

std::vector<FileColumn> FileJob::file_columns(std::vector<std::string> names) const {
  std::vector<FileColumn> columns;
  columns.reserve(names.size());
  for (std::uint32_t column = 0; column < names.size(); ++column) {
    columns.push_back(file_column(column, std::move(names[column])));
  }
  return columns;
}

}  // namespace writers

std::string_view name_of(FileFormat format) {
  return file_format_names[static_cast<std::size_t>(format)];
}

FileFormat parse_file_format(std::string_view name) {
  return static_cast<FileFormat>(choose_format(name, "model", file_format_names));
}

ModelFile write_model(const ReleaseModel& model, FileFormat format,
                      const std::filesystem::path& folder, std::string_view stem,
                      const WriteOptions& options) {
  const bool padded = options.spare_row || is_too_bare(model.linear);
  const LinearModel copy = padded ? with_spare_row(model.linear) : LinearModel{};
  const IdSpellings ids(*model.scenario);
  return format_writers[static_cast<std::size_t>(format)](
      {model, padded ? copy : model.linear, ids, folder, std::string(stem), options});
}

}  // namespace relplan
