#include "runners/report/text/report.hpp"

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/solve/read_back.hpp"
#include "runners/solvers/builtin/worker/glpk_solver.hpp"

namespace relplan::cli {
namespace {

std::unique_ptr<ResultFolder> report_folder(const Arguments& arguments, const Scenario& scenario,
                                            const ReadBackRequest& request) {
  const auto path = arguments.text("output");
  if (!path) {
    return nullptr;
  }
  FolderUse use = folder_use_from(arguments, nullptr);
  use.solver_files = model_file_names(read_provenance(request.model).format);
  for (const std::filesystem::path& file : {request.model, request.solution, request.log}) {
    use.inputs.add(file);
  }
  catch_interrupts();  // So that no staged file is left behind.
  return std::make_unique<ResultFolder>(*path, scenario, use);
}

ExitCode run_report(const Arguments& arguments) {
  ReadBackRequest request{.model = arguments.required_text("model"),
                          .solution = arguments.required_text("solution"),
                          .log = arguments.text("log").value_or(""),
                          .templates = templates_from(arguments)};
  request.cross_check_seconds =
      arguments.number("cross-check", non_negative).value_or(request.cross_check_seconds);
  const Scenario scenario = scenario_from(arguments);
  const auto folder = report_folder(arguments, scenario, request);
  if (folder) {
    request.folder = folder->staging();
  }

  ProgressLine progress;
  request.on_progress = progress.searches();
  request.stop = catch_interrupts();
  auto [result, unconfirmed] =
      read_back(scenario, request, *make_glpk_solver(solver_setup_from(arguments)));
  progress.wipe();
  if (unconfirmed && request.cross_check_seconds > 0) {
    print_note("note: the cross-check could not decide, so '" +
               std::string(name_of(result.status)) + "' rests on the word of the solution file");
  }
  const ReportExtras extras{.fit = fit_note_for(arguments, scenario, result)};
  if (folder) {
    folder->save(scenario, result, extras, request.templates);
  }
  print_report(arguments, scenario,
               result.status != Status::error ? report_document(scenario, result, 0, extras.fit)
                                              : Document(),
               result_json(scenario, result));
  return conclude(result);
}

}  // namespace

Command report_command() {
  // The model file says which formulation and extensions it has.
  const Options shared = without(scenario_options(), {"formulation", "extensions"});
  const Options own{
      {"model", "FILE", "The generated model file that was solved"},
      {"solution", "FILE", "The solver's solution, in any known format"},
      {"log", "FILE", "The solver's log, for its bound and why it stopped"},
      {"cross-check", "SECONDS",
       "Time for the built-in solver to test a claim of optimal or infeasible (default 5; "
       "0 for none)"}};
  return {
      .name = "report",
      .operands = "SCENARIO",
      .summary = "Report on a solution obtained elsewhere",
      .description =
          "Reads back a solution of a file that generate wrote, detects its format, checks the "
          "plan against the scenario and prints the report. It refuses a solution of another "
          "model, and a model of a scenario that has changed since.",
      .options =
          joined({own, output_options("Also write the result and its reports here"), shared}),
      .examples = {{"relplan report release.yaml --model models/teams-base.mps --solution cbc.sol",
                    "Read back what cbc wrote"},
                   {"relplan report release.yaml --model models/teams-base.lp --solution highs.sol "
                    "--log highs.log -o results/highs",
                    "With the bound from the log, saved like any result"}},
      .run = run_report};
}

}  // namespace relplan::cli
