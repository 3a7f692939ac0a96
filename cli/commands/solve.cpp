#include <algorithm>
#include <memory>

#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/text/format.hpp"
#include "runners/analysis/infeasibility/infeasibility.hpp"
#include "runners/analysis/verify/certify.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/report/text/report.hpp"
#include "runners/solve/relaxation.hpp"
#include "runners/solvers/registry/registry.hpp"

namespace relplan::cli {
namespace {

Document relaxation_document(const Result& result) {
  const std::optional<double>& value = result.statistics.relaxation;
  return {{Heading{"Linear relaxation"},
           Paragraph{value ? fmt::format("In the {} form its value is {:.12g}.",
                                         name_of(result.form), *value)
                           : "It is infeasible, or was not solved within the time limit."}}};
}

Document solved_document(const Scenario& scenario, const Result& result, const ReportExtras& extras,
                         bool lists_all) {
  constexpr std::size_t rows_on_a_screen = 25;
  Document document{{Heading{scenario.name, 1}}};
  document.append(report_document(scenario, result, lists_all ? 0 : rows_on_a_screen, extras.fit));
  for (const Document& section : extras.sections) {
    document.append(section);
  }
  if (!extras.side_by_side.empty()) {
    document.append(side_by_side_document(scenario, extras.side_by_side));
  }
  return document;
}

ExitCode run_solve(const Arguments& arguments) {
  constexpr double conflict_seconds = 3;
  refuse_if(arguments.has("certify") && !arguments.has("output"),
            "--certify writes a file; name a folder for it with -o DIR");
  const Problem problem = problem_from(arguments);
  const Scenario& scenario = problem.scenario;
  const auto path = arguments.text("output");
  const auto folder =
      path ? std::make_unique<ResultFolder>(*path, scenario, folder_use_from(arguments, &scenario))
           : nullptr;
  Result result = solve_with_progress(problem, folder.get());

  ReportExtras extras{.fit = fit_note_for(arguments, scenario, result)};
  if (arguments.has("relaxation")) {
    result.statistics.relaxation =
        solve_relaxation(scenario, problem.options, result,
                         *make_plain_built_in_solver(solver_setup_from(arguments)));
    extras.sections.push_back(relaxation_document(result));
  }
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
    for (const std::string_view name : formulation_names) {
      SolveOptions options = problem.options;
      options.model.variant.formulation = parse_formulation(name);
      extras.side_by_side.push_back(options.model.variant == result.variant
                                        ? result
                                        : solve(scenario, options, *problem.solver));
      more["side_by_side"].push_back(result_json(scenario, extras.side_by_side.back()));
    }
  }
  const std::filesystem::path saved_in =
      folder ? folder->save(scenario, result, extras, problem.options.templates) : "";

  Document document;
  if (result.status != Status::error && (!arguments.has("json") || embeds_report())) {
    document = solved_document(scenario, result, extras, arguments.has("all"));
  }
  Json json = arguments.has("json") ? result_json(scenario, result) : Json::object();
  json.update(more);
  print_report(arguments, scenario, std::move(document), json);
  if (folder && result.status != Status::error && !arguments.has("json")) {
    print_note("\nSaved in " + saved_in.string() + "; open report.html there.");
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
                   {"relaxation", "", "Also solve the model's linear relaxation"},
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
