#include "runners/solvers/solution_files/solution_formats.hpp"

#include <fmt/format.h>

#include <array>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/decode.hpp"
#include "generator/text/text.hpp"
#include "runners/solvers/solution_files/lines.hpp"

namespace relplan {

std::span<const SolutionFormat> solution_formats() {
  using namespace solutions;
  static const std::array formats{glpk_format(),     glpsol_format(),   glpsol_report_format(),
                                  cbc_format(),      highs_format(),    scip_format(),
                                  cplex_format(),    gurobi_format(),   ampl_format(),
                                  symphony_format(), lp_solve_format(), plain_format()};
  return formats;
}

std::vector<std::string_view> solution_format_names() {
  std::vector<std::string_view> names;
  for (const SolutionFormat& format : solution_formats()) {
    names.push_back(format.name);
  }
  return names;
}

const SolutionFormat& detect_solution_format(std::string_view text, const Source* source) {
  for (const SolutionFormat& format : solution_formats()) {
    if (format.recognises(text)) {
      return format;
    }
  }
  fail_at({source}, trimmed(text).empty()
                        ? "the file is empty"
                        : fmt::format("this is not a solution in a known format ({})",
                                      listed(solution_format_names(), "or")));
}

Solution parse_solution(const SolutionFormat& format, std::string_view text, std::string_view log,
                        const Source* source) {
  if (trimmed(text).empty()) {
    fail_at({source}, "the file is empty");
  }
  Solution solution{.source = source};
  format.parse(text, solution);
  if (format.read_log != nullptr && !log.empty()) {
    format.read_log(log, solution);
  }
  return solution;
}

std::string read_solver_output(const std::filesystem::path& path) {
  constexpr std::size_t max_output_bytes = std::size_t{1} << 30U;
  // PowerShell's `>` writes UTF-16. All that matters is ASCII, so a guessed code page harms
  // nothing.
  Diagnostics guesses;
  return decode_text(read_input_file(path, max_output_bytes), source_of_file(path.string()), "",
                     guesses)
      .text;
}

void add_exact_values(const SolutionFormat& format, const std::filesystem::path& path,
                      Solution& solution) {
  if (format.read_exact_values == nullptr) {
    return;
  }
  if (const auto bytes = try_read_file(path.string() + ".bin")) {
    format.read_exact_values(*bytes, solution);
  }
}

}  // namespace relplan
