#include "cli/command.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "runners/solvers/registry/registry.hpp"

namespace relplan::cli {
namespace {

ExitCode run_solvers(const Arguments& arguments) {
  const std::vector<SolverListing> solvers = list_solvers(solver_setup_from(arguments));
  print_answer(arguments, solvers_document(solvers), solvers_json(solvers));
  return ExitCode::done;
}

}  // namespace

Command solvers_command() {
  Options options = solving_options();
  std::erase_if(options, [](const Option& option) {
    return option.name != "solver-profile" && option.name != "templates" && option.name != "json";
  });
  return {
      .name = "solvers",
      .operands = "",
      .summary = "List the solvers that are usable here",
      .description =
          "Shows each solver that --solver can name, with its version and program, and how to "
          "install those that are missing. To add a solver, put a profile NAME.yaml in "
          "~/.config/relplan/solvers or give it with --solver-profile.",
      .options = std::move(options),
      .examples = {{"relplan solvers", "What is installed"},
                   {"relplan solvers --solver-profile my-cbc.yaml", "Check a profile of your own"}},
      .run = run_solvers};
}

}  // namespace relplan::cli
