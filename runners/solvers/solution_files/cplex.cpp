// The XML solution of CPLEX, which writes one only when it has a plan.

#include <algorithm>
#include <map>
#include <pugixml.hpp>

#include "generator/diagnostics/diagnostics.hpp"
#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_cplex(std::string_view text) {
  return first_line(text).starts_with('<') && contains(text, "<CPLEXSolution");
}

/// Any other status is a reason to stop with a plan, which the check will judge.
StopClaim cplex_claim(int status) {
  const std::map<int, StopClaim> claims{
      {101, optimal}, {102, optimal_or_gap}, {107, time_limit}, {113, interrupted}};
  return claims.contains(status) ? claims.at(status) : other_limit;
}

void parse_cplex(std::string_view text, Solution& solution) {
  pugi::xml_document document;
  const auto parsed =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    const auto breaks = std::ranges::count(text.substr(0, parsed.offset), '\n');
    fail_at({solution.source, static_cast<std::uint32_t>(breaks + 1)},
            "the file is cut short, or is not valid XML");
  }
  // A pool of solutions starts with the best.
  const pugi::xml_node pool = document.child("CPLEXSolutions");
  const pugi::xml_node root = (pool.empty() ? document.root() : pool).child("CPLEXSolution");
  const pugi::xml_node header = root.child("header");
  if (header.empty()) {
    fail_at({solution.source}, "the file lacks the 'header' of its 'CPLEXSolution'");
  }
  solution.claim = cplex_claim(header.attribute("solutionStatusValue").as_int());
  solution.status = header.attribute("solutionStatusString").value();
  solution.objective = to_number(header.attribute("objectiveValue").value());
  solution.has_plan = true;
  for (const pugi::xml_node variable : root.child("variables").children("variable")) {
    const std::string name = variable.attribute("name").value();
    const std::optional<double> value = to_number(variable.attribute("value").value());
    if (name.empty() || !value) {
      fail_at({solution.source}, "each 'variable' needs a 'name' and a number as its 'value'");
    }
    solution.values.push_back({name, std::nullopt, *value});
  }
}

void read_cplex_log(std::string_view log, Solution& solution) {
  solution.bound = number_after_last(log, "Current MIP best bound =");
}

bool explain_cplex_absence(std::string_view log, Solution& solution) {
  const std::string_view status = text_after_last(log, "MIP - ");
  const bool found = claim_if_found(solution, status,
                                    {{"Integer infeasible or unbounded", infeasible_or_unbounded},
                                     {"Integer infeasible.", infeasible},
                                     {"Time limit exceeded, no integer solution", time_limit},
                                     {"Aborted, no integer solution", interrupted},
                                     {"Error termination", failed},
                                     {", no integer solution", other_limit}});
  if (found) {
    solution.status = status;
    read_cplex_log(log, solution);
  }
  return found;
}

}  // namespace

SolutionFormat cplex_format() {
  return {"cplex", "cplex", is_cplex, parse_cplex, read_cplex_log, explain_cplex_absence};
}

}  // namespace relplan::solutions
