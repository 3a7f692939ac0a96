#include <algorithm>

#include "cli/analysis.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "runners/analysis/evaluate/evaluation.hpp"
#include "runners/analysis/evaluate/own_plan.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan::cli {
namespace {

GivenPlan evaluate_given_plan(const Arguments& arguments, const Scenario& scenario) {
  const PlanTableOptions table{.id_column = arguments.text("column").value_or(""),
                               .where = arguments.text("where").value_or(""),
                               .sheet = arguments.text("sheet").value_or(""),
                               .release_column = arguments.text("release-column").value_or("")};
  const std::optional<std::string> ids = arguments.text("ids");
  refuse_if(ids.has_value() == (arguments.operands.size() > 1),
            "give your plan either as a file or with --ids");
  refuse_if(ids && (arguments.has("column") || arguments.has("where") || arguments.has("sheet")),
            "--column, --where and --sheet need a table, not --ids");
  refuse_if(ids && arguments.has("release-column"),
            "--release-column needs a table; with --ids, write ID:RELEASE");
  Diagnostics diagnostics;
  GivenPlan given = ids ? parse_id_list(*ids, source_named("--ids", ""), scenario, diagnostics)
                        : read_own_plan(arguments.operands[1], table, scenario, diagnostics);
  std::ranges::for_each(diagnostics.warnings(), print_note);
  return given;
}

ExitCode run_evaluate(const Arguments& arguments) {
  const std::int64_t max_changes = arguments.whole("changes", 0, 1'000'000'000).value_or(3);
  Problem problem = problem_from(arguments);
  const Scenario& scenario = problem.scenario;
  const GivenPlan given = evaluate_given_plan(arguments, scenario);
  const AnalysisOutput output(arguments, "evaluation", &scenario);
  if (const ResultFolder* folder = output.result_folder()) {
    problem.options.folder = folder->staging();
  }

  ProgressLine progress;
  problem.options.on_progress = progress.searches();
  Evaluation evaluation = evaluate(scenario, given, max_changes, problem.options, *problem.solver);
  progress.wipe();

  Document document = evaluation_document(scenario, evaluation);
  if (arguments.operands.size() > 1) {
    add_after_answer(document, {"It is read from " + arguments.operands[1] + "."});
  }
  const Json json = evaluation_json(scenario, evaluation);
  if (arguments.has("output")) {
    if (evaluation.own.valid()) {
      output.write("your-plan.json",
                   json_text(result_json(scenario, as_result(evaluation.own, evaluation.optimum))));
    }
    output.save(scenario, evaluation.optimum, document, json,
                fit_note_for(arguments, scenario, evaluation.optimum));
  }
  print_report(arguments, scenario, document, json);
  return conclude(evaluation.optimum);
}

}  // namespace

Command evaluate_command() {
  return {
      .name = "evaluate",
      .operands = "SCENARIO [PLAN]",
      .summary = "Judge a plan of your own against the optimum",
      .description =
          "Says whether your selection fits, with the cheapest transfers, hires and extra days "
          "that make it fit; its value; how far that is from the optimum and from a greedy ranking "
          "by value per day; and the best improvement within a few changes. PLAN is a list of ids, "
          "one a line, a table (.csv, .tsv, .md, .xlsx or .ods) or a result.json. In a roadmap, "
          "ID:RELEASE or "
          "a column gives each id's release, and ids without one are placed as well as possible. "
          "The time limit holds for each solve.",
      .options = joined(
          {{{"ids", "LIST", "The plan as ids or titles with commas, in place of a file"},
            {"column", "NAME", "The table's column of ids (default: id)"},
            {"where", "COLUMN[=VALUE]",
             "Only rows marked yes in COLUMN, or with VALUE there (default: selected, if present)"},
            {"release-column", "NAME",
             "The table's column of releases, such as a milestone (default: release, if present)"},
            {"sheet", "NAME", "The workbook's sheet (default: the first)"},
            {"changes", "K",
             "Requirements that an improvement may add, drop or move (default: 3)"}},
           output_options("Save the optimum's result and reports here, with the evaluation"),
           solving_options()}),
      .examples = {{"relplan evaluate scenario.yaml --ids audit,sso,dark", "Judge a short list"},
                   {"relplan evaluate roadmap.yaml --ids audit:Q1,sso:Q2,dark",
                    "Judge a roadmap, with one requirement left to place"},
                   {"relplan evaluate scenario.yaml backlog.csv --where Release=Spring --changes 2",
                    "Take the plan from a table, and look for the best two changes"}},
      .run = run_evaluate};
}

}  // namespace relplan::cli
