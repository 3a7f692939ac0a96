#include "runners/analysis/frontier/frontier.hpp"

#include <algorithm>

#include "cli/analysis.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/input/draft/dates.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::cli {
namespace {

/// Nothing if the flag is absent, or is no attempt at a date.
std::optional<Date> frontier_date(const Arguments& arguments, std::string_view name) {
  const std::string text = arguments.text(name).value_or("");
  if (std::ranges::count_if(
          text, [](char mark) { return mark == '-' || mark == '/' || mark == '.'; }) < 2 ||
      Decimal::parse(text)) {
    return std::nullopt;
  }
  Diagnostics diagnostics;
  const auto date =
      read_date(Node::scalar(text, {source_named(fmt::format("--{}", name), "")}), diagnostics);
  diagnostics.throw_if_errors();
  return date;
}

std::optional<std::uint32_t> frontier_index(const Arguments& arguments, const std::string& flag,
                                            const IdIndex& ids) {
  const auto id = arguments.text(flag);
  if (id && !ids.find(*id)) {
    throw Error(ExitCode::bad_input, "--" + flag + ": " + ids.unknown(*id));
  }
  return id ? ids.find(*id) : std::nullopt;
}

AxisRequest frontier_request(const Arguments& arguments, const Scenario& scenario) {
  AxisRequest request{.step = arguments.number("step", positive),
                      .from_date = frontier_date(arguments, "from"),
                      .to_date = frontier_date(arguments, "to")};
  request.from = request.from_date ? std::nullopt : arguments.number("from", non_negative);
  request.to = request.to_date ? std::nullopt : arguments.number("to", non_negative);
  // A small backlog is quick to trace exactly, and programs rely on the exact steps.
  constexpr std::size_t most_traced_exactly = 30;
  request.outline = !arguments.has("all") && !arguments.has("json") &&
                    scenario.requirements.size() > most_traced_exactly;
  refuse_if(arguments.has("release") && !scenario.is_roadmap(),
            "--release needs a scenario with 'releases'; leave it out");
  request.release = frontier_index(arguments, "release", IdIndex("release", scenario.releases));
  if (const auto over = arguments.text("over")) {
    refuse_if(over != "period" && over != "capacity",
              "--over takes period or capacity, not " + in_quotes(*over));
    request.over = over == "period" ? AxisRequest::Kind::period : AxisRequest::Kind::capacity;
  }
  request.team = frontier_index(arguments, "team", IdIndex("team", scenario.teams));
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
  analysis.output().write("frontier.svg", frontier_svg(axis, frontier));
  Json json = frontier_json(scenario, axis, frontier);
  json["extensions_off"] = present.extensions_off.names();
  return analysis.finish(present, frontier_document(scenario, axis, frontier, arguments.has("all")),
                         json, frontier_exit_code(frontier));
}

}  // namespace

Command frontier_command() {
  const Options own{
      {.name = "over",
       .value = "WHAT",
       .help = "Vary the period (the default, if there is one) or the capacity",
       .suggestions = {"period", "capacity"}},
      {"team", "ID", "Vary this team's capacity alone"},
      {"release", "ID", "The release of a roadmap to vary"},
      {"from", "DAYS",
       "The lowest value, or the earliest last day (default: half of the present one)"},
      {"to", "DAYS", "The highest value, or the latest last day (default: half as much again)"},
      {"step", "DAYS",
       "The resolution (default: a day of the period; for capacity, exact; but about 20 steps for "
       "a long range of a large backlog, unless --all or --json)"},
      {"all", "", "Find and list every change, not just the points that matter"}};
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
                        "At which capacities of one team does the plan change?"},
                       {"relplan frontier roadmap.yaml --release Q2 --to 2027-07-30",
                        "What would a longer second quarter buy?"}},
          .run = run_frontier};
}

}  // namespace relplan::cli
