// What SCIP writes with `write solution`.

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

constexpr std::string_view scip_status_label = "solution status:";

bool is_scip(std::string_view text) { return first_line(text).starts_with(scip_status_label); }

void parse_scip(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  claim_by_phrase(solution, lines.seek(scip_status_label),
                  {{"optimal solution found", StopClaim::optimal},
                   {"infeasible or unbounded", StopClaim::infeasible_or_unbounded},
                   {"infeasible", StopClaim::infeasible},
                   {"unbounded", StopClaim::unbounded},
                   {"time limit reached", StopClaim::time_limit},
                   {"gap limit reached", StopClaim::gap},
                   {"limit reached", StopClaim::other_limit},
                   {"user interrupt", StopClaim::interrupted},
                   {"termination signal received", StopClaim::interrupted}});
  lines.expect("the objective");
  if (lines.line() == "no solution available" || solution.claim == StopClaim::unbounded) {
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
