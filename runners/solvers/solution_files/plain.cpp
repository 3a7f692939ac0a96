// Lines of `name value` with `#` comments: the `.sol` file of Gurobi, and the easiest format for a
// wrapper script to write.

#include "generator/text/text.hpp"
#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_plain(std::string_view text) {
  Lines lines(text, nullptr);
  while (lines.next()) {
    if (!lines.line().starts_with('#')) {
      return lines.size() == 2 && to_number(lines.word(1));
    }
  }
  return contains(text, "# Status =");
}

void claim_plain(const Lines& lines, Solution& solution) {
  const std::string status = ascii_lower(lines.word(3));
  if (status != "optimal" && status != "feasible" && status != "infeasible" &&
      status != "no_solution") {
    lines.fail("the status must be optimal, feasible, infeasible or no_solution");
  }
  claim_by_phrase(solution, status,
                  {{"optimal", optimal},
                   {"infeasible", infeasible},
                   {"feasible", unstated},
                   {"no_solution", other_limit}});
  solution.has_plan = status == "optimal" || status == "feasible";
}

void parse_plain(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  solution.has_plan = true;
  while (lines.next()) {
    if (lines.line().starts_with("# Status =")) {
      claim_plain(lines, solution);
    } else if (lines.line().starts_with("# Objective value =")) {
      solution.objective = lines.number(4);
    } else if (lines.line().starts_with("# Bound =")) {
      solution.bound = lines.number(3);
    } else if (!lines.line().starts_with('#')) {
      solution.values.push_back(named_value(lines));
    }
  }
  // The objective is all that shows whether lines are missing.
  if (solution.claim == optimal && !solution.objective) {
    lines.fail("an optimal solution needs a line '# Objective value = ...'");
  }
}

}  // namespace

SolutionFormat plain_format() { return {"plain", "", is_plain, parse_plain}; }

}  // namespace relplan::solutions
