// What SCIP writes with `write solution`.

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

constexpr std::string_view scip_status_label = "solution status:";

bool is_scip(std::string_view text) { return first_line(text).starts_with(scip_status_label); }

void parse_scip(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  claim_by_phrase(solution, lines.seek(scip_status_label),
                  {{"optimal solution found", optimal},
                   {"infeasible or unbounded", infeasible_or_unbounded},
                   {"infeasible", infeasible},
                   {"unbounded", unbounded},
                   {"time limit reached", time_limit},
                   {"gap limit reached", gap},
                   {"limit reached", other_limit},
                   {"user interrupt", interrupted},
                   {"termination signal received", interrupted}});
  lines.expect("the objective");
  if (lines.line() == "no solution available" || solution.claim == unbounded) {
    return;
  }
  if (!lines.line().starts_with("objective value:")) {
    lines.fail("expected 'objective value:' or 'no solution available'");
  }
  solution.has_plan = true;
  solution.objective = lines.number(2);
  while (lines.next()) {
    solution.values.push_back(named_value(lines));
  }
}

void read_scip_log(std::string_view log, Solution& solution) {
  solution.bound = number_after_last(log, "Dual Bound         :");
}

}  // namespace

SolutionFormat scip_format() { return {"scip", "scip", is_scip, parse_scip, read_scip_log}; }

}  // namespace relplan::solutions
