#include "runners/analysis/explain/frontier.hpp"

#include "cli/analysis.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::cli {
namespace {

constexpr std::string_view frontier_plot_name = "frontier.svg";

AxisRequest frontier_request(const Arguments& arguments, const Scenario& scenario) {
  AxisRequest request{.from = arguments.number("from", non_negative),
                      .to = arguments.number("to", non_negative),
                      .step = arguments.number("step", positive)};
  const auto over = arguments.text("over");
  if (over == "period") {
    request.over = AxisRequest::Kind::period;
  } else if (over == "capacity") {
    request.over = AxisRequest::Kind::capacity;
  } else if (over) {
    throw Error(ExitCode::bad_input,
                fmt::format("--over takes period or capacity, not {}", in_quotes(*over)));
  }
  if (const auto id = arguments.text("team")) {
    const IdIndex teams("team", scenario.teams);
    request.team = teams.find(*id);
    if (!request.team) {
      throw Error(ExitCode::bad_input, "--team: " + teams.unknown(*id));
    }
  }
  return request;
}

ExitCode frontier_exit_code(const Frontier& frontier) {
  if (frontier.back().plan) {
    return ExitCode::done;
  }
  return frontier.back().status == Status::infeasible ? ExitCode::infeasible : ExitCode::no_plan;
}

ExitCode run_frontier(const Arguments& arguments) {
  Analysis analysis(arguments, "frontier");

  const Scenario& scenario = analysis.inquiry().scenario();
  const FrontierAxis axis(scenario, frontier_request(arguments, scenario));
  const Result present = analysis.solve_scenario();
  if (present.status == Status::error) {
    return analysis.finish_without_plan(present, {{"points", Json::array()}});
  }
  const Frontier frontier = trace_frontier(analysis.inquiry(), axis, present);
  analysis.write(frontier_plot_name, frontier_svg(axis, frontier));
  return analysis.finish(present, frontier_document(scenario, axis, frontier),
                         frontier_json(scenario, axis, frontier), frontier_exit_code(frontier));
}

}  // namespace

Command frontier_command() {
  const Options own{
      {.name = "over",
       .value = "WHAT",
       .help = "Vary the period (the default, if there is one) or the capacity",
       .suggestions = {"period", "capacity"}},
      {"team", "ID", "Vary this team's capacity alone"},
      {"from", "DAYS", "The lowest value (default: half of the present one)"},
      {"to", "DAYS", "The highest value (default: half as much again)"},
      {"step", "DAYS", "The resolution (default: a day of the period; for capacity, exact)"}};
  return {.name = "frontier",
          .operands = "SCENARIO",
          .summary = "Show the best value against the period or the capacity",
          .description =
              "Finds each period length, or capacity in person-days, at which the best plan "
              "changes, and what enters and leaves there. With -o it also draws the curve. The "
              "time limit covers all solves; a value that was not proved is a range.",
          .options = joined({own, analysis_options()}),
          .examples = {{"relplan frontier scenario.yaml --from 40 --to 80 -o results/frontier",
                        "What would an earlier or later date mean?"},
                       {"relplan frontier scenario.yaml --team api",
                        "At which capacities of one team does the plan change?"}},
          .run = run_frontier};
}

}  // namespace relplan::cli
