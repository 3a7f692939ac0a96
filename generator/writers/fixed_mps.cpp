#include <algorithm>
#include <numeric>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/format.hpp"
#include "generator/writers/comments.hpp"
#include "generator/writers/file_job.hpp"
#include "generator/writers/mps_sections.hpp"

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

std::string short_name(char letter, std::size_t index) {
  return letter + std::to_string(index + 1);
}

/// Fields start in columns 2, 5, 15 and 25.
class FixedCards {
 public:
  FixedCards(FileWriter& out, const std::vector<Decimal>& divisors)
      : out_(out), divisors_(divisors) {}

  void line(std::string_view text) {
    out_.buffer().append(text).push_back('\n');
    out_.drain();
  }
  void row(char type, std::size_t row) { line(fmt::format(" {}  {}", type, row_name(row))); }
  void entry(std::uint32_t column, std::size_t row, Decimal value) {
    card("", short_name('C', column), row_name(row), value, divisors_[row]);
  }
  void right_side(std::size_t row, Decimal value) {
    card("", "RHS", row_name(row), value, divisors_[row]);
  }
  void bound(std::string_view type, std::uint32_t column, Decimal value) {
    card(type, "BND", short_name('C', column), value, 1);
  }

 private:
  std::string row_name(std::size_t row) const {
    return row + 1 < divisors_.size() ? short_name('R', row) : "OBJ";
  }
  void card(std::string_view type, std::string_view first, std::string_view second, Decimal value,
            Decimal divisor) {
    line(fmt::format(" {:2} {:8}  {:8}  {:>12}", type, first, second,
                     in_number_field(value, divisor).value()));
  }

  FileWriter& out_;
  const std::vector<Decimal>& divisors_;
};

void write_name_map(const FileJob& job, const ModelFile& file, const ModelNames& names,
                    const std::vector<Decimal>& divisors) {
  FileWriter out(job.folder / file.side_files.front());
  Comments comments(out, "#");
  comments.origin(job, file);
  comments.legend(job);
  comments.line("");
  comments.line("Short name, full name and, for a row, what it was divided by; between tabs.");
  for (std::size_t column = 0; column < names.columns.size(); ++column) {
    out.write(fmt::format("{}\t{}\n", short_name('C', column), names.columns[column]));
  }
  for (std::size_t row = 0; row < names.rows.size(); ++row) {
    out.write(fmt::format("{}\t{}\t{}\n", short_name('R', row), names.rows[row], divisors[row]));
  }
  out.write(fmt::format("OBJ\t{}\t{}\n", objective_name, -divisors.back()));
  out.close();
}

}  // namespace

ModelFile write_fixed_mps(const FileJob& job) {
  if (std::max(job.linear.columns.size(), job.linear.rows.size()) > most_short_names) {
    throw Error(ExitCode::bad_input,
                "fixed MPS has too few names for a model of this size; use the format mps");
  }
  ModelNames names = readable_names(job.linear, job.ids);
  const std::vector<Decimal> divisors = row_divisors(job, names);
  ModelFile file = job.describe(FileFormat::fixed_mps, ".fixed.mps");
  file.objective_scale = -file.objective_scale * divisors.back();
  file.side_files = {job.stem + ".fixed.names"};

  FileWriter out(job.folder / file.file);
  Comments comments(out, "*", card_bytes - 2);
  comments.origin(job, file);
  comments.line("Full names are in " + file.side_files.front());
  FixedCards cards(out, divisors);
  cards.line("NAME          release");
  write_mps_sections(job.linear, cards);
  out.close();
  write_name_map(job, file, names, divisors);

  for (std::size_t column = 0; column < names.columns.size(); ++column) {
    names.columns[column] = short_name('C', column);
  }
  file.columns = job.file_columns(std::move(names.columns));
  return file;
}

}  // namespace relplan::writers
