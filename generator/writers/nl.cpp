// The text form of AMPL's .nl format; see David Gay, "Writing .nl Files".

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "generator/text/format.hpp"
#include "generator/writers/comments.hpp"
#include "generator/writers/contents.hpp"
#include "generator/writers/file_job.hpp"

namespace relplan::writers {
namespace {

/// The format has no list of integer columns: they come last, the binary ones before the others.
struct NlOrder {
  explicit NlOrder(const LinearModel& model)
      : columns(model.columns.size()), positions(model.columns.size()) {
    std::iota(columns.begin(), columns.end(), 0);
    const auto first_binary = std::stable_partition(
        columns.begin(), columns.end(),
        [&](auto column) { return model.columns[column].domain == Domain::continuous; });
    const auto general = std::stable_partition(first_binary, columns.end(), [&](auto column) {
      return is_zero_one(model.columns[column]);
    });
    binaries = general - first_binary;
    integers = columns.end() - general;
    for (std::uint32_t position = 0; position < columns.size(); ++position) {
      positions[columns[position]] = position;
    }
  }

  std::vector<std::uint32_t> columns;    ///< By position in the file.
  std::vector<std::uint32_t> positions;  ///< By column of the model.
  std::size_t binaries = 0;
  std::size_t integers = 0;
};

std::size_t longest_name(const std::vector<std::string>& names) {
  return std::ranges::max_element(names, {}, [](const auto& name) { return name.size(); })->size();
}

/// A comment can only end a line, so the first line carries the file's origin.
void write_nl_header(FileWriter& out, const FileJob& job, const ModelFile& file,
                     const NlOrder& order, const ModelNames& names) {
  const LinearModel& model = job.linear;
  const auto equations = std::ranges::count(model.rows, Sense::equal, &Row::sense);
  out.write(fmt::format(
      "g3 1 1 0\t# {}; scale: {}; offset: {}\n"
      " {} {} 1 0 {}\t# columns, rows, objectives, ranges, equations\n"
      " 0 0\t# nonlinear rows, objectives\n"
      " 0 0\t# network rows: nonlinear, linear\n"
      " 0 0 0\t# nonlinear columns in rows, objectives, both\n"
      " 0 0 0 1\t# network columns, functions, arithmetic, flags\n"
      " {} {} 0 0 0\t# whole columns: binary, integer, nonlinear (three kinds)\n"
      " {} {}\t# nonzeros in rows, objective\n"
      " {} {}\t# longest name of a row, a column\n"
      " 0 0 0 0 0\t# common expressions\n",
      fmt::join(provenance_facts(job, file), "; "), file.objective_scale, file.objective_offset,
      model.columns.size(), model.rows.size(), equations, order.binaries, order.integers,
      count_nonzeros(model), objective_terms(model).size(), longest_name(names.rows),
      longest_name(names.columns)));
}

/// The codes are 0 for both bounds, 1 for an upper, 2 for a lower, and 4 for an equation.
void write_nl_bounds(FileWriter& out, const LinearModel& model, const NlOrder& order) {
  out.write("r\n");
  for (const Row& row : model.rows) {
    out.write(fmt::format("{} {}\n", row.sense == Sense::equal ? 4 : 1, row.bound));
  }
  out.write("b\n");
  for (const std::uint32_t column : order.columns) {
    const std::optional<Decimal>& upper = model.columns[column].upper;
    out.write(upper ? fmt::format("0 0 {}\n", *upper) : "2 0\n");
  }
}

/// The number of nonzeros up to the end of each column but the last.
void write_nl_column_ends(FileWriter& out, const LinearModel& model, const NlOrder& order) {
  const std::vector<std::size_t> nonzeros = nonzeros_by_column(model);
  out.line(fmt::format("k{}", nonzeros.size() - 1));
  for (std::size_t position = 0, end = 0; position + 1 < nonzeros.size(); ++position) {
    out.line(std::to_string(end += nonzeros[order.columns[position]]));
  }
}

/// Readers refuse an empty segment.
void write_nl_terms(FileWriter& out, char segment, std::size_t index, std::vector<Term> terms,
                    const NlOrder& order) {
  if (terms.empty()) {
    return;
  }
  for (Term& term : terms) {
    term.column = order.positions[term.column];
  }
  if (!std::ranges::is_sorted(terms, {}, &Term::column)) {
    std::ranges::stable_sort(terms, {}, &Term::column);
  }
  out.write(fmt::format("{}{} {}\n", segment, index, terms.size()));
  for (const Term& term : terms) {
    out.buffer().append(std::to_string(term.column)).push_back(' ');
    term.coefficient.append_to(out.buffer());
    out.write("\n");
  }
}

}  // namespace

ModelFile write_nl(const FileJob& job) {
  const LinearModel& model = job.linear;
  ModelFile file = job.describe(FileFormat::nl, ".nl");
  file.side_files = {job.stem + ".row", job.stem + ".col"};
  ModelNames names = readable_names(model, job.ids);
  names.rows.emplace_back(objective_name);
  const NlOrder order(model);

  FileWriter out(job.folder / file.file);
  write_nl_header(out, job, file, order, names);
  // Each row's nonlinear part, and the objective's with its sense, is the constant 0.
  for (std::size_t row = 0; row < model.rows.size(); ++row) {
    out.write(fmt::format("C{}\nn0\n", row));
  }
  out.write("O0 1\nn0\n");
  write_nl_bounds(out, model, order);
  write_nl_column_ends(out, model, order);
  for (std::size_t row = 0; row < model.rows.size(); ++row) {
    write_nl_terms(out, 'J', row, model.rows[row].terms, order);
  }
  write_nl_terms(out, 'G', 0, objective_terms(model), order);
  out.close();

  write_file(job.folder / file.side_files[0], fmt::format("{}\n", fmt::join(names.rows, "\n")));
  FileWriter column_names(job.folder / file.side_files[1]);
  for (const std::uint32_t column : order.columns) {
    column_names.line(names.columns[column]);
    file.columns.push_back(job.file_column(column, std::move(names.columns[column])));
  }
  column_names.close();
  return file;
}

}  // namespace relplan::writers
