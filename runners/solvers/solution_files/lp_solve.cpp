// What lp_solve prints with `-S3`.

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

constexpr std::string_view lp_solve_objective_label = "Value of objective function:";

/// It has no word for success, and prints the same when it stops within a gap.
bool claim_lp_solve(std::string_view text, Solution& solution) {
  return claim_if_found(solution, text,
                        {{"This problem is infeasible", infeasible},
                         {"This problem is unbounded", unbounded},
                         {"Suboptimal solution", unstated},
                         {lp_solve_objective_label, optimal_or_gap},
                         {"Timeout", time_limit},
                         {"User aborted", interrupted},
                         {"Unable to read model", failed},
                         {"Out of memory", failed},
                         {"The B&B routine failed", failed},
                         {"Accuracy error", failed},
                         {"lp_solve failed", failed}});
}

bool is_lp_solve(std::string_view text) {
  Solution ignored;
  return claim_lp_solve(text, ignored);
}

void parse_lp_solve(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  if (!claim_lp_solve(text, solution)) {
    lines.fail_cut_short("the outcome");
  }
  solution.has_plan = solution.claim == unstated || solution.claim == optimal_or_gap;
  if (!solution.has_plan) {
    return;
  }
  lines.seek(lp_solve_objective_label);
  solution.objective = lines.number(4);
  solution.digits = 6;
  lines.seek("Actual values of the variables:");
  while (lines.next() && lines.size() <= 2) {
    solution.values.push_back(named_value(lines));
  }
  solution.columns = solution.values.size();
  if (lines.line() == "Actual values of the constraints:") {
    solution.rows = 0;
    while (lines.next() && lines.size() == 2) {
      ++*solution.rows;
    }
  }
}

}  // namespace

SolutionFormat lp_solve_format() { return {"lp_solve", "lp_solve", is_lp_solve, parse_lp_solve}; }

}  // namespace relplan::solutions
