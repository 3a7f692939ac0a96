// What HiGHS writes with `--solution_file`, in its default style or the sparse one.

#include <cmath>

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_highs(std::string_view text) { return first_line(text) == "Model status"; }

void parse_highs(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  lines.seek("Model status");
  lines.expect("the status");
  claim_by_phrase(solution, lines.line(),
                  {{"Optimal", optimal_or_gap},
                   {"Infeasible", infeasible},
                   {"infeasible or unbounded", infeasible_or_unbounded},
                   {"Unbounded", unbounded},
                   {"Time limit", time_limit},
                   {"Interrupted", interrupted},
                   {" reached", other_limit}});
  lines.seek("# Primal solution values");
  lines.expect("the values");
  if (lines.line() == "Feasible") {
    solution.has_plan = true;
    solution.digits = 13;
    lines.seek("Objective");
    solution.objective = lines.number(1);
    lines.seek("# Columns");
    const bool sparse = lines.word(2).starts_with('-') || lines.word(2) == "0";
    const double listed = std::abs(lines.number(2));
    while (static_cast<double>(solution.values.size()) < listed) {
      lines.expect("the last column");
      solution.values.push_back(named_value(lines));
    }
    if (sparse) {
      return;
    }
    solution.columns = solution.values.size();
    lines.seek("# Rows");
    solution.rows = lines.count(2);
  }
  lines.seek("# Dual solution values");
}

void read_highs_log(std::string_view log, Solution& solution) {
  solution.bound = number_after_last(log, "  Dual bound");
}

bool explain_highs_absence(std::string_view log, Solution& solution) {
  return claim_if_found(solution, log, {{"Parser reached timeout", time_limit}});
}

}  // namespace

SolutionFormat highs_format() {
  return {"highs", "highs", is_highs, parse_highs, read_highs_log, explain_highs_absence};
}

}  // namespace relplan::solutions
