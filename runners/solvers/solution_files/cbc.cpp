// What cbc writes with `-solution`: a status line, then `index name value reduced-cost`.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

constexpr std::string_view cbc_objective_label = " - objective value";

bool is_cbc(std::string_view text) { return contains(first_line(text), cbc_objective_label); }

void parse_cbc(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  lines.expect("the status");
  const std::size_t label = lines.line().find(cbc_objective_label);
  if (!lines.is_whole()) {
    lines.fail_cut_short("the end of this line");
  }
  if (label == std::string_view::npos) {
    lines.fail("expected a status and 'objective value'");
  }
  // "Stopped on iterations" stands for any limit but time, and for an interrupt.
  claim_by_phrase(solution, lines.line().substr(0, label),
                  {{"within gap tolerance", gap},
                   {"Optimal", optimal},
                   {"Infeasible", infeasible},
                   {"Integer infeasible", infeasible_or_time_limit},
                   {"Unbounded", unbounded},
                   {"Stopped on time", time_limit},
                   {"Stopped on iterations", other_limit},
                   {"Stopped on ctrl-c", interrupted}});
  // With no plan it writes the point of the linear relaxation.
  solution.has_plan =
      (solution.status.starts_with("Optimal") || solution.status.starts_with("Stopped on")) &&
      !contains(solution.status, "no integer solution");
  solution.objective = lines.number(lines.size() - 1);
  solution.digits = 8;

  while (lines.next()) {
    const std::size_t first = lines.word(0) == "**" ? 1 : 0;  // Marks a broken bound.
    const std::size_t position = lines.count(first);
    // `-printingOptions all` lists the rows first, also counted from 0.
    if (position == 0 && !solution.values.empty() && !solution.rows) {
      solution.rows = solution.values.size();
      solution.values.clear();
    }
    lines.word(first + 3);
    solution.values.push_back(value_at(lines, position, first + 2));
    solution.values.back().name = lines.word(first + 1);
  }
}

/// When time runs out during preprocessing, cbc reports an infeasibility that it has not found,
/// and mentions no limit. Only its own clock gives it away.
bool cbc_ran_out_of_time(std::string_view log) {
  constexpr double clock_error = 0.01;
  const auto limit = number_after_last(log, "seconds was changed from 1e+100 to");
  const auto spent = number_after_last(log, "(Wallclock seconds):");
  return limit && (!spent || *spent + clock_error >= *limit);
}

/// Releases print three decimals, and the development version six significant digits.
double cbc_printing_error(std::string_view figure, double value) {
  const std::size_t point = figure.find('.');
  const bool has_three_decimals = point != std::string_view::npos && point + 4 == figure.size();
  return std::max(0.0005, has_three_decimals ? 0 : 5e-6 * std::abs(value));
}

void read_cbc_log(std::string_view log, Solution& solution) {
  const std::string_view label = contains(log, "Lower bound:") ? "Lower bound:" : "Upper bound:";
  solution.bound = number_after_last(log, label);
  solution.bound_error =
      cbc_printing_error(text_after_last(log, label), solution.bound.value_or(0));
  if (solution.claim == other_limit && contains(log, "User ctrl-c")) {
    solution.claim = interrupted;
  }
  if (solution.claim == infeasible_or_time_limit) {
    solution.claim = cbc_ran_out_of_time(log) ? time_limit : infeasible;
  }
}

/// `-saveSolution` writes the counts of rows and columns, then as doubles the objective, two
/// figures for each row, the column values, and the reduced costs.
void read_cbc_binary(std::string_view bytes, Solution& solution) {
  std::array<std::uint32_t, 2> counts{};
  if (bytes.size() < sizeof counts) {
    return;
  }
  std::memcpy(counts.data(), bytes.data(), sizeof counts);
  const std::size_t columns = counts[1];
  const std::size_t start = sizeof counts + (1 + 2 * std::size_t{counts[0]}) * sizeof(double);
  if (bytes.size() != start + 2 * columns * sizeof(double)) {
    return;
  }
  std::vector<SolutionValue> values = solution.values;
  for (SolutionValue& each : values) {
    const double printed = each.value;
    const std::size_t position = each.position.value_or(columns);
    if (position >= columns) {
      return;
    }
    std::memcpy(&each.value, bytes.data() + start + position * sizeof(double), sizeof(double));
    if (!(std::abs(each.value - printed) <= 1e-7 * (1 + std::abs(printed)))) {
      return;
    }
  }
  solution.values = std::move(values);
  solution.digits = 15;
}

}  // namespace

SolutionFormat cbc_format() {
  return {.name = "cbc",
          .solver = "cbc",
          .recognises = is_cbc,
          .parse = parse_cbc,
          .read_log = read_cbc_log,
          .read_exact_values = read_cbc_binary};
}

}  // namespace relplan::solutions
