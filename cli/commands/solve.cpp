#include <algorithm>

#include "cli/outcome.hpp"
#include "cli/terminal.hpp"
#include "runners/analysis/explain/infeasibility.hpp"
#include "runners/analysis/verify/certify.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::cli {
namespace {

std::vector<Result> solve_each_formulation(const Problem& problem, const Result& known) {
  std::vector<Result> results;
  for (const std::string_view name : formulation_names) {
    SolveOptions options = problem.options;
    options.model.variant.formulation = parse_formulation(name);
    results.push_back(options.model.variant == known.variant
                          ? known
                          : solve(problem.scenario, options, *problem.solver));
  }
  return results;
}

ExitCode run_solve(const Arguments& arguments) {
  constexpr double conflict_seconds = 3;
  constexpr std::size_t rows_on_a_screen = 25;
  if (arguments.has("certify") && !arguments.has("output")) {
    throw Error(ExitCode::bad_input, "--certify writes a file; name a folder for it with -o DIR");
  }
  const Problem problem = problem_from(arguments);
  const Scenario& scenario = problem.scenario;
  const auto folder = result_folder_from(arguments, scenario);
  Result result = solve_with_progress(problem, folder.get());

  ReportExtras extras;
  Json more = Json::object();
  if (arguments.has("certify")) {
    more["certificate"] =
        certify(scenario, problem.options, result, folder->staging() / certificate_name);
  }
  if (result.status == Status::infeasible) {
    if (auto why = explain_infeasibility_quickly(scenario, problem.options, *problem.solver,
                                                 conflict_seconds)) {
      extras.sections.push_back(std::move(why->document));
      more.update(why->json);
    }
  }
  if (arguments.has("side-by-side")) {
    extras.side_by_side = solve_each_formulation(problem, result);
    for (const Result& other : extras.side_by_side) {
      more["side_by_side"].push_back(result_json(scenario, other));
    }
  }
  const std::filesystem::path saved_in =
      folder ? folder->save(scenario, result, extras, problem.options.templates) : "";

  if (arguments.has("json")) {
    Json json = result_json(scenario, result);
    json.update(more);
    print_json(json);
  } else if (result.status != Status::error) {
    Document document{{Heading{scenario.name, 1}}};
    document.append(report_document(scenario, result, arguments.has("all") ? 0 : rows_on_a_screen));
    for (const Document& section : extras.sections) {
      document.append(section);
    }
    if (!extras.side_by_side.empty()) {
      document.append(side_by_side_document(scenario, extras.side_by_side));
    }
    print_document(document);
    if (folder) {
      print_note("\nSaved in " + saved_in.string() + "; open report.html there.");
    }
  }
  const ExitCode code = conclude(result);
  return std::ranges::any_of(extras.side_by_side, &Result::interrupted) ? ExitCode::interrupted
                                                                        : code;
}

}  // namespace

Command solve_command() {
  return {
      .name = "solve",
      .operands = "SCENARIO",
      .summary = "Find the most valuable plan and print its report",
      .description =
          "Writes the scenario's model, runs a solver on it, checks the answer against the "
          "scenario in exact arithmetic, and prints the report. Ctrl-C stops the search and "
          "keeps the best plan so far.",
      .options =
          joined({output_options("Keep the reports, result.json, the model and the "
                                 "solver's files in DIR"),
                  {{"all", "", "List every requirement, however long the backlog"},
                   {"certify", "", "Also prove the bound, in DIR/certificate.vipr; see verify"},
                   {"side-by-side", "", "Also solve the other formulations, to compare"}},
                  solving_options()}),
      .examples = {{"relplan solve scenario.yaml -o plan", "Solve, and keep the reports in plan/"},
                   {"relplan solve scenario.yaml --set teams.api.people=4",
                    "What if the api team had four people?"},
                   {"relplan solve scenario.yaml --formulation teams --time-limit 10 --json",
                    "No lending between teams; the best plan after ten seconds, for a script"}},
      .run = run_solve};
}

}  // namespace relplan::cli
