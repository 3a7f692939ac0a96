// glpsol writes a solution for programs with `-w`, and one for people with `-o`.

#include <string>

#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_glpsol(std::string_view text) {
  const std::string_view line = first_line(text);
  return line.starts_with("c Problem:") || line.starts_with("s mip ");
}

/// glpsol writes values whatever the status.
void claim_glpsol(Solution& solution, std::string_view status) {
  claim_by_phrase(solution, status,
                  {{"INTEGER OPTIMAL", optimal},
                   {"INTEGER EMPTY", infeasible},
                   {"INTEGER NON-OPTIMAL", unstated},
                   {"INTEGER UNDEFINED", unstated}});
  solution.has_plan = status.ends_with("OPTIMAL");
}

std::string_view glpsol_status(std::string_view letter) {
  if (letter == "o" || letter == "f") {
    return letter == "o" ? "INTEGER OPTIMAL" : "INTEGER NON-OPTIMAL";
  }
  if (letter == "n" || letter == "u") {
    return letter == "n" ? "INTEGER EMPTY" : "INTEGER UNDEFINED";
  }
  return letter;
}

/// `s bas ROWS COLUMNS PRIMAL DUAL OBJECTIVE`, then `j NUMBER BASIS VALUE DUAL`. It is read to the
/// end of the text, so that a relaxation is refused as one even when it is cut short.
void parse_glpsol_basis(Lines& lines, Solution& solution) {
  solution.relaxation_line = lines.line_number();
  if (lines.word(1) != "bas") {
    solution.claim = failed;
    solution.status = "an interior point";
    return;
  }
  solution.rows = lines.count(2);
  const bool solved = lines.word(4) == "f" && lines.word(5) == "f";
  claim_glpsol(solution, glpsol_status(solved ? "o" : lines.word(4) == "n" ? "n" : "u"));
  solution.objective = lines.number(6);
  while (lines.next()) {
    if (lines.word(0) == "j") {
      solution.values.push_back(value_at(lines, lines.count(1) - 1, 3));
    }
  }
  solution.columns = solution.values.size();
}

void parse_glpsol(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  lines.seek("s ");
  if (lines.word(1) != "mip") {
    parse_glpsol_basis(lines, solution);
    return;
  }
  solution.rows = lines.count(2);
  solution.columns = lines.count(3);
  claim_glpsol(solution, glpsol_status(lines.word(4)));
  solution.objective = lines.number(5);
  for (lines.expect("'e o f'"); lines.word(0) != "e"; lines.expect("'e o f'")) {
    if (lines.word(0) == "j") {
      solution.values.push_back(value_at(lines, lines.count(1) - 1, 2));
    }
  }
  if (solution.values.size() != solution.columns) {
    lines.fail("the file does not have one value for each column");
  }
}

bool is_glpsol_report(std::string_view text) { return first_line(text).starts_with("Problem:"); }

/// `1 name * value lower upper`, where a long name pushes the rest to the next line and only an
/// integer column has the star. A linear program has the state of the basis in its place.
SolutionValue read_report_column(Lines& lines, std::size_t position, bool linear) {
  lines.expect("the last column");
  if (lines.count(0) != position + 1) {
    lines.fail("the columns are not numbered in order");
  }
  constexpr std::size_t longest_inline_name = 12;
  std::string name(lines.word(1));
  std::size_t index = 2;
  if (lines.size() == 2 || name.size() > longest_inline_name) {
    name = lines.line().substr(lines.word(1).data() - lines.line().data());
    lines.expect("the last column");
    index = 0;
  }
  SolutionValue value =
      value_at(lines, position, linear || lines.word(index) == "*" ? index + 1 : index);
  value.name = std::move(name);
  return value;
}

void parse_glpsol_report(std::string_view text, Solution& solution) {
  Lines lines(text, solution.source);
  lines.seek("Rows:");
  solution.rows = lines.count(1);
  lines.seek("Columns:");
  const std::size_t columns = lines.count(1);
  solution.columns = columns;
  const std::string_view status = lines.seek("Status:");
  const bool linear = lines.is_whole() && !status.starts_with("INTEGER");
  if (linear) {
    solution.relaxation_line = lines.line_number();
    claim_glpsol(solution, glpsol_status(status == "OPTIMAL"              ? "o"
                                         : status == "INFEASIBLE (FINAL)" ? "n"
                                                                          : "u"));
  } else {
    claim_glpsol(solution, status);
  }
  solution.objective = number_after_last(lines.seek("Objective:"), "= ");
  solution.digits = 6;
  lines.seek("No. Column name");
  lines.seek("------");
  for (std::size_t position = 0; position < columns; ++position) {
    solution.values.push_back(read_report_column(lines, position, linear));
  }
  lines.seek("End of output");
}

void read_glpsol_log(std::string_view log, Solution& solution) {
  const std::string_view progress = text_after_last(log, ": mip =");
  solution.bound = number_after_last(progress, contains(progress, ">=") ? ">=" : "<=");
  if (solution.claim == unstated) {
    claim_if_found(solution, log,
                   {{"TIME LIMIT EXCEEDED", time_limit},
                    {"RELATIVE MIP GAP TOLERANCE REACHED", gap},
                    {"HAS NO PRIMAL FEASIBLE SOLUTION", infeasible},
                    {"HAS NO DUAL FEASIBLE SOLUTION", unbounded},
                    {"HAS UNBOUNDED", unbounded}});
  }
}

}  // namespace

SolutionFormat glpsol_format() {
  return {"glpsol", "glpsol", is_glpsol, parse_glpsol, read_glpsol_log};
}

SolutionFormat glpsol_report_format() {
  return {"glpsol-report", "glpsol", is_glpsol_report, parse_glpsol_report, read_glpsol_log};
}

}  // namespace relplan::solutions
