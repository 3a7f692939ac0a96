// The JSON solution of Gurobi. Its `.sol` file has no status, and is read as `plain`.

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <string>

#include "generator/diagnostics/diagnostics.hpp"
#include "runners/solvers/solution_files/lines.hpp"

namespace relplan::solutions {
namespace {

bool is_gurobi(std::string_view text) {
  return first_line(text).starts_with('{') && contains(text, "\"SolutionInfo\"");
}

StopClaim gurobi_claim(double status) {
  constexpr double last_status = 17;
  // The other limits: iterations, nodes, solutions, tolerances, the user's objective, work, memory.
  const std::set<int> other_limits{7, 8, 10, 13, 15, 16, 17};
  const std::map<int, StopClaim> claims{
      {2, optimal_or_gap}, {3, infeasible}, {4, infeasible_or_unbounded},
      {5, unbounded},      {9, time_limit}, {11, interrupted}};
  const int code = status > 0 && status <= last_status ? static_cast<int>(status) : 0;
  if (other_limits.contains(code)) {
    return other_limit;
  }
  return claims.contains(code) ? claims.at(code) : failed;
}

/// A number or, since some versions quote them, the text of one. 1e100 stands for none.
std::optional<double> gurobi_number(const nlohmann::json& object, const char* key) {
  constexpr double none = 1e100;
  const auto found = object.find(key);
  std::optional<double> number;
  if (found != object.end() && found->is_number()) {
    number = found->get<double>();
  } else if (found != object.end() && found->is_string()) {
    number = to_number(found->get_ref<const std::string&>());
  }
  return number && *number > -none && *number < none ? number : std::nullopt;
}

void parse_gurobi(std::string_view text, Solution& solution) {
  const auto document = nlohmann::json::parse(text, nullptr, false);
  if (document.is_discarded()) {
    fail_at({solution.source}, "the file is cut short, or is not valid JSON");
  }
  const auto info = document.find("SolutionInfo");
  const auto status = info == document.end() ? std::nullopt : gurobi_number(*info, "Status");
  if (!status) {
    fail_at({solution.source}, "the file lacks the 'Status' of its 'SolutionInfo'");
  }
  solution.claim = gurobi_claim(*status);
  solution.status = fmt::format("status {}", *status);
  solution.objective = gurobi_number(*info, "ObjVal");
  solution.bound = gurobi_number(*info, "ObjBound");
  solution.has_plan = solution.objective && gurobi_number(*info, "SolCount").value_or(1) > 0;
  const auto variables = document.find("Vars");
  const bool lists_none = variables == document.end() || variables->empty();
  if (solution.has_plan && lists_none && solution.objective != 0.0) {
    fail_at({solution.source},
            "the file has no variables, as Gurobi 9.0 and 9.1 write it; use Gurobi 9.5 or later, "
            "or a .sol file, which is the format 'plain'");
  }
  if (!solution.has_plan || lists_none) {
    return;
  }
  for (const nlohmann::json& variable : *variables) {
    const auto name = variable.find("VarName");
    const std::optional<double> value = gurobi_number(variable, "X");
    if (name == variable.end() || !name->is_string() || !value) {
      fail_at({solution.source}, "each of 'Vars' needs a 'VarName' and a number 'X'");
    }
    solution.values.push_back({name->get<std::string>(), std::nullopt, *value});
  }
}

bool explain_gurobi_absence(std::string_view log, Solution& solution) {
  return claim_if_found(solution, log,
                        {{"Model is infeasible or unbounded", infeasible_or_unbounded},
                         {"Model is infeasible", infeasible}}) ||
         (contains(log, "Solution count 0") && claim_if_found(solution, log,
                                                              {{"Time limit reached", time_limit},
                                                               {"Solve interrupted", interrupted},
                                                               {"limit reached", other_limit}}));
}

}  // namespace

SolutionFormat gurobi_format() {
  return {.name = "gurobi",
          .solver = "gurobi_cl",
          .recognises = is_gurobi,
          .parse = parse_gurobi,
          .explains_absence = explain_gurobi_absence};
}

}  // namespace relplan::solutions
