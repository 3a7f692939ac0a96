// What SYMPHONY prints: the outcome in a box of stars, statistics, and the nonzero values.

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_symphony(std::string_view text) { return contains(text, "SYMPHONY MILP Solver"); }

void parse_symphony(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  if (!claim_if_found(solution, text,
                      {{"Errors in reading", failed},
                       {"Terminated abnormally", failed},
                       {"Optimal Solution Found", optimal},
                       {"Target Gap Achieved", gap},
                       {"Time Limit Reached", time_limit},
                       {"Node Limit Reached", other_limit},
                       {"Stopping After Finding First", other_limit},
                       {"Abort Requested", interrupted},
                       {"Problem Found Infeasible in Preprocessing", infeasible},
                       {"Problem Infeasible", infeasible},
                       {"Problem Found Unbounded", unbounded},
                       {"Relaxation Unbounded", unbounded}})) {
    lines.fail_cut_short("the outcome");
  }
  solution.always_minimises = true;
  solution.bound = number_after_last(text, "Current Lower Bound:");
  // It announces a "best solution found" when there is none, and says "No Solution Found" after
  // printing an optimum that preprocessing found.
  const bool found_none = contains(text, "No Solution Found") && !contains(text, "Solution Cost:");
  if (solution.claim == failed || solution.claim == infeasible || solution.claim == unbounded ||
      found_none) {
    return;
  }
  lines.seek("Solution Cost:");
  solution.objective = lines.number(2);
  solution.has_plan = true;
  if (contains(text, "All columns are zero in the solution")) {
    return;
  }
  lines.seek("Column names and values of nonzeros");
  lines.expect("the values");
  while (lines.next() && lines.size() <= 2) {
    solution.values.push_back(named_value(lines));
  }
}

}  // namespace

SolutionFormat symphony_format() { return {"symphony", "symphony", is_symphony, parse_symphony}; }

}  // namespace relplan::solutions
