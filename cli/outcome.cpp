#include "cli/outcome.hpp"

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/risk/fit_outlook.hpp"

namespace relplan::cli {

Result solve_with_progress(const Problem& problem, const ResultFolder* folder) {
  ProgressLine line;
  SolveOptions options = problem.options;
  options.on_progress = line.searches();
  if (folder != nullptr) {
    options.folder = folder->staging();
  }
  return solve(problem.scenario, options, *problem.solver);
}

FolderUse folder_use_from(const Arguments& arguments, const Scenario* solved,
                          std::string analysis) {
  FolderUse use{.analysis = std::move(analysis), .inputs = files_read(), .note = print_note};
  if (solved != nullptr) {
    use.solver_files = solver_file_names(solved->solver.name, solver_setup_from(arguments));
  }
  if (arguments.has("certify")) {
    use.solver_files.emplace_back(certificate_name);
  }
  return use;
}

std::optional<FitNote> fit_note_for(const Arguments& arguments, const Scenario& scenario,
                                    const Result& result) {
  return shows_report(arguments) ? risk::fit_note(scenario, result) : std::nullopt;
}

ExitCode conclude(const Result& result) {
  if (result.status == Status::error) {
    print_note(fmt::format(
        "relplan: {} failed: {}{}", result.solver.name.empty() ? "the solver" : result.solver.name,
        one_line(result.message),
        result.log.empty() ? "" : "; its log is kept at " + result.log.string()));
  }
  return result.exit_code();
}

}  // namespace relplan::cli
