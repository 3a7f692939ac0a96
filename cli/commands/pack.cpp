#include "runners/analysis/pack/pack.hpp"

#include "cli/analysis.hpp"
#include "cli/terminal.hpp"

namespace relplan::cli {
namespace {

/// For a roadmap too, since hundreds of solves share them.
constexpr int default_seconds = 60;

ExitCode run_pack(const Arguments& arguments) {
  const std::string folder = arguments.required_text("output");
  const auto count = static_cast<std::size_t>(arguments.whole("count", 1, 10'000).value_or(5));
  Analysis analysis(arguments, "pack", default_seconds);
  const Result best = analysis.solve_scenario();
  if (!best.plan) {
    return analysis.finish_without_plan(
        best,
        {{"explain", nullptr}, {"alternatives", nullptr}, {"risk", nullptr}, {"changes", nullptr}});
  }
  const Scenario& scenario = analysis.scenario();
  analysis.leave_time_to_write(scenario.requirements.size() * scenario.releases.size());
  const ExitCode code = analysis.finish_pack(make_pack(scenario, analysis.inquiry(), best, count));
  if (!arguments.has("json")) {
    print_note("\nSaved in " + folder + "; open report.html and plan.xlsx there.");
  }
  return code;
}

}  // namespace

Command pack_command() {
  return {.name = "pack",
          .operands = "SCENARIO",
          .summary = "Make one page and one workbook for the meeting",
          .description =
              "Solves the scenario, and writes report.html and plan.xlsx with the plan, the reason "
              "for each requirement and what forcing it would change, the next best plans, the "
              "risk if the scenario has 'uncertainty', and the changes since its 'baseline'. The "
              "time limit covers all solves; a figure that was not proved is a range.",
          .options =
              joined({output_options("Write the page, the workbook and the result here (required)"),
                      {{"count", "K", "How many plans to list (default: 5)", 'n'}},
                      job_options(),
                      solving_options()}),
          .examples = {{"relplan pack scenario.yaml -o meeting", "All that the meeting needs"},
                       {"relplan pack roadmap.yaml -o meeting --time-limit 300",
                        "With more time, for narrower ranges"}},
          .run = run_pack};
}

}  // namespace relplan::cli
