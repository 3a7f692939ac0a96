#include "cli/outcome.hpp"

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "generator/text/text.hpp"

namespace relplan::cli {

Result solve_with_progress(const Problem& problem, const ResultFolder* folder) {
  ProgressLine line;
  SolveOptions options = problem.options;
  options.on_progress = [&line](const SearchProgress& progress) { line.show_search(progress); };
  if (folder != nullptr) {
    options.folder = folder->staging();
  }
  return solve(problem.scenario, options, *problem.solver);
}

std::unique_ptr<ResultFolder> result_folder_from(const Arguments& arguments) {
  const auto path = arguments.text("output");
  return path ? std::make_unique<ResultFolder>(*path) : nullptr;
}

std::unique_ptr<AnalysisFolder> analysis_folder_from(const Arguments& arguments, std::string name,
                                                     bool solves) {
  const auto path = arguments.text("output");
  return path ? std::make_unique<AnalysisFolder>(*path, std::move(name), solves) : nullptr;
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
