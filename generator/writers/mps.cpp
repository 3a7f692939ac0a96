#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/text/format.hpp"
#include "generator/writers/comments.hpp"
#include "generator/writers/contents.hpp"
#include "generator/writers/file_job.hpp"

namespace relplan::writers {
namespace {

constexpr std::size_t number_field = 12;
constexpr std::size_t most_short_names = 9'999'999;
constexpr std::size_t card_bytes = 80;

/// `value` / `divisor` in at most 12 characters, if it has such a spelling. The divisor is 1 or
/// a factor of the value.
std::optional<std::string> in_number_field(Decimal value, Decimal divisor) {
  std::string text =
      divisor == 1 ? value.to_string() : fmt::format("{}", value.units() / divisor.units());
  if (text.size() <= number_field) {
    return text;
  }
  // Scaling must not push a number towards what solvers take for infinity.
  if (divisor != 1) {
    return std::nullopt;
  }
  const std::size_t sign = value < 0 ? 1 : 0;
  if (text[sign] == '0' && text.size() == number_field + 1) {
    return text.erase(sign, 1);
  }
  const std::size_t point = std::min(text.find('.'), text.size());
  text.erase(point, 1);
  text.erase(text.find_last_not_of('0') + 1);
  const auto exponent = static_cast<int>(point) - static_cast<int>(text.size());
  text.erase(sign, text.find_first_not_of('0', sign) - sign);
  text += fmt::format("e{}", exponent);
  return text.size() <= number_field ? std::optional(text) : std::nullopt;
}

[[noreturn]] void refuse_digits(const Location& where, std::string_view owner, Decimal value) {
  fail_at(where,
          "fixed MPS cannot hold {} exactly: {} needs more than {} characters; use the format mps, "
          "or fewer digits",
          owner, value.abs(), number_field);
}

/// 1 if all `values` fit their field; else their common factor, which leaves the fewest digits.
Decimal divisor_for(const std::vector<Decimal>& values, const Location& where,
                    std::string_view owner) {
  const auto first_misfit = [&values](Decimal divisor) {
    return std::ranges::find_if(
        values, [divisor](Decimal value) { return !in_number_field(value, divisor); });
  };
  const auto misfit = first_misfit(1);
  if (misfit == values.end()) {
    return 1;
  }
  const Decimal factor = std::accumulate(values.begin(), values.end(), Decimal(), common_factor);
  if (first_misfit(factor) != values.end()) {
    refuse_digits(where, owner, *misfit);
  }
  return factor;
}

/// What each row, and last the objective, is divided by.
std::vector<Decimal> row_divisors(const FileJob& job, const ModelNames& names) {
  std::vector<Decimal> divisors;
  std::vector<Decimal> values;
  for (const Row& row : job.linear.rows) {
    values.assign(1, row.bound);
    for (const Term& term : row.terms) {
      values.push_back(term.coefficient);
    }
    divisors.push_back(divisor_for(values, row.where, "the row " + names.rows[divisors.size()]));
  }
  values.clear();
  for (const Column& column : job.linear.columns) {
    if (column.upper && !in_number_field(*column.upper, 1)) {
      refuse_digits(column.where, "the bound of " + names.columns[values.size()], *column.upper);
    }
    values.push_back(-column.objective);
  }
  divisors.push_back(divisor_for(values, job.model.scenario->where, "the objective"));
  return divisors;
}

std::vector<std::string> short_names(char letter, std::size_t count) {
  std::vector<std::string> names(count);
  for (std::size_t index = 0; index < count; ++index) {
    names[index] = letter + std::to_string(index + 1);
  }
  return names;
}

/// The rows of all nonzeros, column after column, and where each column ends among them.
std::pair<std::vector<std::uint32_t>, std::vector<std::size_t>> rows_by_column(
    const LinearModel& model) {
  std::vector<std::size_t> ends = nonzeros_by_column(model);
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), std::size_t{0});
  std::vector<std::uint32_t> rows(count_nonzeros(model));
  for (std::uint32_t row = 0; row < model.rows.size(); ++row) {
    for (const Term& term : model.rows[row].terms) {
      rows[ends[term.column]++] = row;
    }
  }
  return {std::move(rows), std::move(ends)};
}

/// The sections of both layouts. In `names` and `divisors`, the objective is the row after the
/// last. Only the fixed layout has divisors; its fields start in columns 2, 5, 15 and 25.
struct MpsSections {
  FileWriter& out;
  const LinearModel& model;
  const ModelNames& names;
  std::span<const Decimal> divisors{};

  void write() const {
    const std::string gap = divisors.empty() ? " " : "  ";
    out.line("ROWS\n N" + gap + names.rows.back());
    for (std::size_t row = 0; row < model.rows.size(); ++row) {
      out.buffer().append(model.rows[row].sense == Sense::equal ? " E" : " L").append(gap);
      out.line(names.rows[row]);
    }
    write_columns();
    // cbc needs the header even with nothing under it. The objective has no entry, as solvers
    // disagree on its sign.
    out.line("RHS");
    for (std::size_t row = 0; row < model.rows.size(); ++row) {
      if (!model.rows[row].bound.is_zero()) {
        entry("RHS", row, model.rows[row].bound);
      }
    }
    // Solvers disagree on the default bounds of an integer column, so each has a line.
    out.line("BOUNDS");
    for (std::size_t index = 0; index < model.columns.size(); ++index) {
      if (const std::optional<Decimal>& upper = model.columns[index].upper) {
        card(upper->is_zero() ? " FX" : " UP", "BND", names.columns[index], *upper, 1);
      }
    }
    out.line("ENDATA");
  }

  void write_columns() const {
    // The quotes matter: without them HiGHS drops integrality. These positions suit both layouts.
    constexpr std::string_view begin_integers = "    MARKER    'MARKER'                 'INTORG'";
    constexpr std::string_view end_integers = "    MARKER    'MARKER'                 'INTEND'";
    const auto [rows, ends] = rows_by_column(model);
    std::vector<std::uint32_t> next_term(model.rows.size());
    bool in_integers = false;
    out.line("COLUMNS");
    for (std::size_t index = 0, at = 0; index < model.columns.size(); ++index) {
      const Column& column = model.columns[index];
      if (in_integers != (column.domain != Domain::continuous)) {
        in_integers = !in_integers;
        out.line(in_integers ? begin_integers : end_integers);
      }
      // No spelling of "maximise" works everywhere, so costs are negated. A column must appear.
      if (!column.objective.is_zero() || at == ends[index]) {
        entry(names.columns[index], model.rows.size(), -column.objective);
      }
      for (; at < ends[index]; ++at) {
        const std::uint32_t row = rows[at];
        entry(names.columns[index], row, model.rows[row].terms[next_term[row]++].coefficient);
      }
    }
    if (in_integers) {
      out.line(end_integers);
    }
  }

  void entry(std::string_view name, std::size_t row, Decimal value) const {
    card("", name, names.rows[row], value, divisors.empty() ? 1 : divisors[row]);
  }

  void card(std::string_view type, std::string_view first, std::string_view second, Decimal value,
            Decimal divisor) const {
    if (!divisors.empty()) {
      out.line(fmt::format("{:3} {:8}  {:8}  {:>12}", type, first, second,
                           in_number_field(value, divisor).value()));
      return;
    }
    std::string& text = out.buffer();
    // One growth of the buffer, whose spaces stay between the fields, is quicker than six appends.
    const auto start = static_cast<std::ptrdiff_t>(text.size());
    text.append(type.size() + first.size() + second.size() + 3, ' ');
    char* const after_type = std::copy(type.begin(), type.end(), text.data() + start);
    std::copy(second.begin(), second.end(),
              std::copy(first.begin(), first.end(), after_type + 1) + 1);
    value.append_to(text);
    text += '\n';
    out.drain();
  }
};

void write_name_map(const FileJob& job, const ModelFile& file, const ModelNames& names,
                    const MpsSections& fixed) {
  FileWriter out(job.folder / file.side_files.front());
  Comments comments(out, "#", job, file);
  comments.legend();
  comments.line("");
  comments.line("Short name, full name and, for a row, what it was divided by; between tabs.");
  for (std::size_t column = 0; column < names.columns.size(); ++column) {
    out.line(fmt::format("{}\t{}", fixed.names.columns[column], names.columns[column]));
  }
  for (std::size_t row = 0; row < names.rows.size(); ++row) {
    out.line(
        fmt::format("{}\t{}\t{}", fixed.names.rows[row], names.rows[row], fixed.divisors[row]));
  }
  out.line(fmt::format("OBJ\t{}\t{}", objective_name, -fixed.divisors.back()));
  out.close();
}

}  // namespace

ModelFile write_free_mps(const FileJob& job) {
  ModelFile file = job.describe(FileFormat::mps, ".mps");
  file.objective_scale = -file.objective_scale;
  ModelNames names = readable_names(job.linear, job.ids);
  names.rows.emplace_back(objective_name);

  FileWriter out(job.folder / file.file);
  Comments(out, "*", job, file).legend();
  // Without a name and FREE, cbc guesses the layout from the lengths of names.
  out.line("NAME release FREE");
  MpsSections{out, job.linear, names}.write();
  out.close();

  file.columns = job.file_columns(std::move(names.columns));
  return file;
}

ModelFile write_fixed_mps(const FileJob& job) {
  refuse_if(std::max(job.linear.columns.size(), job.linear.rows.size()) > most_short_names,
            "fixed MPS has too few names for a model of this size; use the format mps");
  const ModelNames names = readable_names(job.linear, job.ids);
  ModelNames brief{short_names('C', names.columns.size()), short_names('R', names.rows.size())};
  brief.rows.emplace_back("OBJ");
  const std::vector<Decimal> divisors = row_divisors(job, names);
  ModelFile file = job.describe(FileFormat::fixed_mps, ".fixed.mps");
  file.objective_scale = -file.objective_scale * divisors.back();
  file.side_files = {job.stem + ".fixed.names"};

  FileWriter out(job.folder / file.file);
  Comments(out, "*", job, file, card_bytes - 2)
      .line("Full names are in " + file.side_files.front());
  out.line("NAME          release");
  const MpsSections sections{out, job.linear, brief, divisors};
  sections.write();
  out.close();
  write_name_map(job, file, names, sections);

  file.columns = job.file_columns(std::move(brief.columns));
  return file;
}

}  // namespace relplan::writers
