#include <algorithm>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/settings.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/compare/comparison.hpp"
#include "runners/solvers/registry/registry.hpp"

namespace relplan::cli {
namespace {

std::vector<std::string> compare_names(const Arguments& arguments, const SolverSetup& setup) {
  std::vector<std::string> names;
  const std::optional<std::string> given = arguments.text("solvers");
  if (!given) {
    for (const SolverListing& solver : list_solvers(setup)) {
      if (solver.usable()) {
        names.push_back(solver.name);
      }
    }
    return names;
  }
  names = split(*given, ',');
  refuse_if(names.empty(), "--solvers needs names with commas between, such as glpk,cbc");
  for (const std::string& name : names) {
    refuse_if(std::ranges::count(names, name) > 1,
              "--solvers names " + in_quotes(name) + " more than once");
  }
  return names;
}

ExitCode run_compare(const Arguments& arguments) {
  Problem problem{scenario_from(arguments), {}, nullptr};
  const SolverSetup setup = solver_setup_from(arguments);
  problem.options = solve_options_from(arguments, problem.scenario, setup);
  warn_of_idle_settings(arguments, problem.scenario, problem.options.model.variant);
  // A missing solver is reported before any other has run.
  std::vector<std::unique_ptr<Solver>> solvers;
  for (const std::string& name : compare_names(arguments, setup)) {
    solvers.push_back(make_solver(name, setup));
  }

  // One at a time, so that the times can be compared.
  std::vector<Result> results;
  for (std::unique_ptr<Solver>& solver : solvers) {
    problem.options.settings.name = solver->name();
    problem.solver = std::move(solver);
    const Result& result = results.emplace_back(solve_with_progress(problem, nullptr));
    if (result.status == Status::error) {
      conclude(result);
    }
    if (result.interrupted) {
      break;
    }
  }

  print_report(arguments, problem.scenario, comparison_document(problem.scenario, results),
               comparison_json(problem.scenario, results));
  return comparison_exit_code(results);
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .operands = "SCENARIO",
      .summary = "Solve with several solvers and compare their answers",
      .description =
          "Solves one model with each solver in turn, and shows objective, bound and time side by "
          "side. The time limit is for each. Exits with 5 if a solver fails, or if one solver's "
          "checked plan beats what another called optimal, a bound or infeasible. To compare "
          "settings of one solver, give each a profile.",
      .options =
          joined({{{"solvers", "A,B", "The solvers to compare (default: all that are usable)"}},
                  without(solving_options(), {"solver", "solver-option"})}),
      .examples = {{"relplan compare release.yaml --solvers glpk,cbc", "A second opinion"},
                   {"relplan compare release.yaml --form paper --time-limit 10",
                    "Every installed solver on the paper's own model"}},
      .run = run_compare};
}

}  // namespace relplan::cli
