#include <algorithm>

#include "cli/analysis.hpp"
#include "cli/interrupt.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "runners/analysis/diff/difference.hpp"

namespace relplan::cli {
namespace {

/// A stored result, or a scenario that is read at once and solved later.
struct DiffSide {
  DiffSide(Arguments arguments, std::size_t operand)
      : name(arguments.operands[operand]), stored(stored_result_at(name)) {
    if (!stored) {
      arguments.operands = {name};
      problem = problem_from(arguments);
    }
  }

  void solve_if_scenario(const ResultFolder* folder) {
    if (problem) {
      result = solve_with_progress(*problem, folder);
      stored = as_stored(problem->scenario, result, name);
    }
  }
  ExitCode outcome() const { return problem ? conclude(result) : ExitCode::done; }

  std::string name;
  std::optional<ComparedResult> stored;
  std::optional<Problem> problem;
  Result result;
};

ExitCode run_diff(const Arguments& arguments) {
  DiffSide before(arguments, 0);
  DiffSide after(arguments, 1);
  std::vector<const Scenario*> scenarios;
  for (const DiffSide* side : {&after, &before}) {
    if (side->problem) {
      scenarios.push_back(&side->problem->scenario);
    }
  }
  for (const std::string flag : {"set", "formulation", "extensions"}) {
    refuse_if(scenarios.empty() && arguments.has(flag),
              "--" + flag + " changes a scenario, but both are results");
  }
  for (DiffSide* side : {&before, &after}) {
    if (side->stored) {
      correct_figures(*side->stored, scenarios);
    }
  }
  catch_interrupts();  // So that no staged file is left behind.
  const AnalysisOutput output(arguments, "diff",
                              after.problem ? &after.problem->scenario : nullptr);

  before.solve_if_scenario(nullptr);
  if (before.result.interrupted) {
    throw Error(ExitCode::interrupted,
                "interrupted while solving the first scenario; nothing was compared");
  }
  after.solve_if_scenario(output.result_folder());

  const Difference difference = difference_between(*before.stored, *after.stored);
  const Document document = difference_document(difference, scenarios);
  const Json json = difference_json(difference);
  if (arguments.has("output")) {
    Scenario untitled;
    untitled.name = "Two plans compared";
    const Scenario& subject = after.problem ? after.problem->scenario : untitled;
    output.save(subject, after.result, document, json,
                fit_note_for(arguments, subject, after.result));
  }
  print_answer(arguments, as_text_report(currency_of(difference, scenarios), document), json);
  const ExitCode first = before.outcome();
  return std::max(first, after.outcome());
}

}  // namespace

Command diff_command() {
  return {.name = "diff",
          .operands = "BEFORE AFTER",
          .summary = "Show what changes between two results or scenarios",
          .description =
              "Lists the requirements and packages that enter, leave or change their release, and "
              "how revenue, costs, dates, "
              "loads and transfers move. Each side is a result.json, a folder that holds one, or a "
              "scenario, which is solved first; the solving flags apply to each scenario.",
          .options = joined(
              {output_options("Save the comparison here; if AFTER is a scenario, its result too"),
               solving_options()}),
          .examples = {{"relplan diff results/first replan.yaml", "What a replan changes"},
                       {"relplan diff results/first scenario.yaml --set teams.api.people=4",
                        "What one more person would change"}},
          .run = run_diff};
}

}  // namespace relplan::cli
