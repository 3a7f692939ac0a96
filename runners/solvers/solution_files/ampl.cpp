// The text `.sol` file of the AMPL protocol; see David Gay, "Hooking Your Solver to AMPL".

#include <array>

#include "generator/text/text.hpp"
#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_ampl(std::string_view text) {
  return contains(text, "\nOptions\n") || contains(text, "\nOptions\r");
}

/// The hundreds of the code tell the outcome. Drivers disagree on which limit is which, so only
/// the message tells an interrupt.
StopClaim ampl_claim(double code, std::string_view message) {
  if (code >= 450 && code < 470) {
    return infeasible_or_unbounded;
  }
  if (code == 600 || (code >= 400 && code < 500 && contains(ascii_lower(message), "interrupt"))) {
    return interrupted;
  }
  constexpr std::array claims{optimal_or_gap, unstated, infeasible, unbounded, other_limit};
  const double hundreds = code / 100;
  return hundreds >= 0 && hundreds < claims.size() ? claims.at(static_cast<std::size_t>(hundreds))
                                                   : failed;
}

void parse_ampl(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  solution.status = first_line(text);
  do {
    lines.expect("'Options'");
  } while (lines.line() != "Options");
  const auto next_count = [&] {
    lines.expect("the counts");
    return lines.count(0);
  };
  // More than four options means two fewer, and a tolerance after the counts.
  const std::size_t announced = next_count();
  const bool has_tolerance = announced > 4;
  for (std::size_t option = has_tolerance ? 2 : 0; option < announced; ++option) {
    lines.expect("the counts");
  }
  solution.rows = next_count();
  const std::size_t duals = next_count();
  solution.columns = next_count();
  const std::size_t values = next_count();
  if (values != 0 && values != solution.columns) {
    lines.fail("the file does not have one value for each column");
  }
  for (std::size_t skipped = 0; skipped < duals + (has_tolerance ? 1 : 0); ++skipped) {
    lines.expect("the values");
  }
  for (std::size_t position = 0; position < values; ++position) {
    lines.expect("the last value");
    solution.values.push_back(value_at(lines, position, 0));
  }
  lines.seek("objno");
  if (!lines.is_whole()) {  // Code 400 would pass for 40, which is success.
    lines.fail_cut_short("the end of this line");
  }
  const double code = lines.number(2);
  solution.claim = ampl_claim(code, solution.status);
  // 450 to 499 are the stops without a feasible point, whatever values come with them.
  solution.may_be_relaxed = (code >= 400 && code < 450) || code == 600;
  solution.has_plan = values > 0 && ((code >= 0 && code < 200) || solution.may_be_relaxed);
}

}  // namespace

SolutionFormat ampl_format() { return {"ampl", "", is_ampl, parse_ampl}; }

}  // namespace relplan::solutions
