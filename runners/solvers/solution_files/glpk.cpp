// The solution that the built-in solver writes; see docs/glpk.md.

#include <algorithm>

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_glpk(std::string_view text) { return first_line(text).starts_with("status "); }

void read_glpk_values(Lines& line, Solution& solution) {
  solution.values.clear();
  for (const double count = line.number(1); static_cast<double>(solution.values.size()) < count;) {
    line.expect("the last column");
    solution.values.push_back({{}, solution.values.size(), line.number(1)});
  }
  solution.has_plan = true;
  solution.columns = solution.values.size();
}

void parse_glpk(std::string_view text, Solution& solution) {
  const std::initializer_list<Phrase> statuses{{"optimal", optimal},
                                               {"infeasible", infeasible},
                                               {"gap", gap},
                                               {"stopped", other_limit},
                                               {"failed", failed}};
  claim_by_phrase(solution, text_after_last(first_line(text), "status "), statuses);
  Lines line(text, solution.source);
  while (line.next()) {
    const std::string_view key = line.word(0);
    if (key == "end") {
      return;
    }
    if (key == "status") {
      if (std::ranges::count(statuses, line.word(1), &Phrase::words) == 0) {
        line.fail("unknown status");
      }
    } else if (key == "objective" || key == "bound") {
      (key == "bound" ? solution.bound : solution.objective) =
          line.word(1) == "none" ? std::nullopt : std::optional(line.number(1));
    } else if (key == "proof") {
      solution.exact = line.word(1) == "exact";
    } else if (key == "message") {
      solution.message.assign(line.word(1).begin(), line.word(line.size() - 1).end());
    } else if (key == "columns") {
      read_glpk_values(line, solution);
    } else {
      line.fail("unknown key");
    }
  }
  line.fail("the file is cut short");
}

}  // namespace

SolutionFormat glpk_format() { return {"glpk", "glpk", is_glpk, parse_glpk}; }

}  // namespace relplan::solutions
