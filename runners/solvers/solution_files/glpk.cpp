// The solution that the built-in solver keeps with a result.

#include "runners/solvers/builtin/worker/exchange.hpp"
#include "runners/solvers/solution_files/lines.hpp"
#include "runners/solvers/solution_files/solution_formats.hpp"

namespace relplan::solutions {
namespace {

bool is_glpk(std::string_view text) { return first_line(text).starts_with("status "); }

void parse_glpk(std::string_view text, Solution& solution) {
  const glpk::Solution read = glpk::read_solution(text, solution.source);
  claim_by_phrase(solution, text_after_last(first_line(text), "status "),
                  {{"optimal", StopClaim::optimal},
                   {"infeasible", StopClaim::infeasible},
                   {"gap", StopClaim::gap},
                   {"stopped", StopClaim::other_limit}});
  solution.objective = read.objective;
  solution.bound = read.bound;
  if (read.values) {
    solution.has_plan = true;
    solution.columns = read.values->size();
    for (const double value : *read.values) {
      solution.values.push_back({{}, solution.values.size(), value});
    }
  }
}

}  // namespace

SolutionFormat glpk_format() { return {"glpk", "glpk", is_glpk, parse_glpk}; }

}  // namespace relplan::solutions
