#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "generator/text/lines.hpp"
#include "runners/solvers/solution_files/solution.hpp"

namespace relplan::solutions {

using enum StopClaim;

bool contains(std::string_view text, std::string_view part);
/// The first line that is not blank, trimmed.
std::string_view first_line(std::string_view text);
/// The trimmed rest of the line after the last `label`; empty if there is none.
std::string_view text_after_last(std::string_view text, std::string_view label);
/// The number that follows the last `label`. Solvers' 1e20 for infinity counts as none.
std::optional<double> number_after_last(std::string_view text, std::string_view label);

struct Phrase {
  std::string_view words;
  StopClaim claim;
};
/// Sets the claim of the first of `phrases` that `text` contains, with its words as the status.
/// False, and no change, if there is none.
bool claim_if_found(Solution& solution, std::string_view text,
                    std::initializer_list<Phrase> phrases);
/// Sets the status and the claim that the first matching phrase stands for; `failed` if none does.
void claim_by_phrase(Solution& solution, std::string_view status,
                     std::initializer_list<Phrase> phrases);

/// The line `name value ...`.
SolutionValue named_value(const Lines& line);
SolutionValue value_at(const Lines& line, std::size_t position, std::size_t index);

// Each is defined in the file of its solver.
SolutionFormat ampl_format();
SolutionFormat cbc_format();
SolutionFormat cplex_format();
SolutionFormat glpk_format();
SolutionFormat glpsol_format();
SolutionFormat glpsol_report_format();
SolutionFormat gurobi_format();
SolutionFormat highs_format();
SolutionFormat lp_solve_format();
SolutionFormat plain_format();
SolutionFormat scip_format();
SolutionFormat symphony_format();

}  // namespace relplan::solutions
