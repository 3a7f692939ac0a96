
#include "cli/choices.hpp"
#include "cli/interrupt.hpp"
#include "cli/outcome.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::cli {
namespace {

constexpr std::string_view risk_plot_file = "price-of-safety.svg";

risk::SimulationOptions risk_simulation_options(const Arguments& arguments) {
  const std::string transfers = arguments.text("transfers").value_or("held");
  if (transfers != "held" && transfers != "rearranged") {
    throw Error(ExitCode::bad_input,
                "--transfers must be held or rearranged, not " + in_quotes(transfers));
  }
  risk::SimulationOptions options{.rearrange_transfers = transfers == "rearranged",
                                  .jobs = jobs_from(arguments),
                                  .stop = catch_interrupts()};
  options.draws = arguments.whole("draws", 1, risk::max_draws).value_or(options.draws);
  options.seed = arguments.whole("seed", 0, max_magnitude).value_or(options.seed);
  return options;
}

/// Nothing unless the price of safety is asked for; empty for the default budgets.
std::optional<std::vector<std::int64_t>> risk_budgets(const Arguments& arguments) {
  if (!arguments.has("price-of-safety") && !arguments.has("budgets")) {
    return std::nullopt;
  }
  if (!arguments.has("budgets")) {
    return std::vector<std::int64_t>();
  }
  return parse_choices<std::int64_t>(arguments.texts("budgets"), "", [](std::string_view budget) {
    const Arguments one{.operands = {}, .options = {{"budgets", {std::string(budget)}}}};
    return one.whole("budgets", 0, whole_count.most.to_int64()).value_or(0);
  });
}

ExitCode run_risk(const Arguments& arguments) {
  const risk::SimulationOptions options = risk_simulation_options(arguments);
  const auto budgets = risk_budgets(arguments);
  Problem problem = problem_from(arguments);
  const Scenario& scenario = problem.scenario;
  risk::require_uncertainty(scenario);
  const bool solves = arguments.operands.size() == 1;
  std::optional<Plan> plan;
  Caveats caveats = Caveats::of(scenario, problem.options.model.variant);
  if (!solves) {
    StoredPlan stored = stored_plan_from(arguments, scenario);
    problem.options.model.variant = stored.variant;
    caveats = Caveats::of(scenario, stored.variant, stored);
    risk::require_simulable(check_plan(scenario, stored.variant, stored.plan), caveats, print_note);
    plan = std::move(stored.plan);
  }
  risk::require_transfer_mode(scenario, problem.options.model.variant, options);
  const auto folder = analysis_folder_from(arguments, "risk", solves ? &scenario : nullptr);

  Result result;
  if (solves) {
    result = solve_with_progress(problem, folder ? folder->result_folder() : nullptr);
    if (!result.plan || result.interrupted) {
      const Document why{
          {Heading{"Risk"}, Paragraph{"Nothing was simulated. " + verdict(scenario, result)}}};
      Json json = {{"format", format_version},
                   {"status", name_of(result.status)},
                   {"fit_probability", nullptr},
                   {"interrupted", result.interrupted}};
      caveats.add_to(json);
      if (folder) {
        folder->save(scenario, result, extras_of_analysis(why, std::nullopt), json,
                     problem.options.templates);
      }
      print_report(arguments, scenario, why, json);
      return conclude(result);
    }
    if (result.status != Status::optimal) {
      print_note("warning: " + spelled(verdict(scenario, result)));
    }
    plan = result.plan;
  }

  ProgressLine progress;
  risk::RiskAnalysis analysis = risk::analyse_risk(
      scenario, *plan,
      {budgets, problem.options, options, [&](auto... count) { progress.show_count(count...); }},
      *problem.solver);
  progress.wipe();
  analysis.caveats = caveats;
  if (solves && result.status != Status::optimal) {
    analysis.unproved = fmt::format("It is not proved optimal: {}. The optimum is {}.",
                                    result.message, range_text(scenario, optimum_of(result)));
  }
  Document document = risk::risk_document(scenario, analysis);
  if (!solves) {
    add_after_answer(document, {"The plan is that of " + arguments.operands[1] + "."});
  }
  Json json = risk::risk_json(scenario, analysis);
  json["status"] = solves ? name_of(result.status) : "given";
  json["bound"] = json_or_null(result.bound);
  if (folder && !analysis.safety.empty()) {
    folder->files().write(risk_plot_file,
                          render_svg(risk::safety_chart(scenario, analysis.safety)));
  }
  if (folder) {
    folder->save(scenario, result,
                 extras_of_analysis(document, risk::fit_note(scenario, analysis.outlook)), json,
                 problem.options.templates);
  }
  print_report(arguments, scenario, document, json);
  if (!analysis.safety.empty() && analysis.safety.back().result.status == Status::error) {
    return conclude(analysis.safety.back().result);
  }
  return interrupted() ? ExitCode::interrupted : ExitCode::done;
}

}  // namespace

Command risk_command() {
  return {
      .name = "risk",
      .operands = "SCENARIO [RESULT]",
      .most_operands = 2,
      .summary = "Simulate the chance that a plan fits when estimates are wrong",
      .description =
          "Plays the optimum, or the plan of a result.json, out many times under the scenario's "
          "'uncertainty'. Reports the chance that the work fits, each team's chance of overrun, "
          "the extra days or dates needed, each release's chance in a roadmap, and the "
          "requirements that carry the risk. The same seed gives "
          "the same figures at any -j.",
      .options = joined(
          {{{"draws", "N", "Outcomes to simulate (default: 10000)"},
            {"seed", "N", "Seed of the random numbers (default: 1)"},
            {.name = "transfers",
             .value = "MODE",
             .help = "held as planned (default), or rearranged in each draw",
             .suggestions = {"held", "rearranged"}},
            {"price-of-safety", "", "Also solve and simulate at several robust budgets"},
            {"budgets", "LIST", "The budgets for --price-of-safety (default: 0,1,2,3,5,8)"}},
           output_options("Save the analysis here; with the optimum, its result and reports too"),
           job_options(),
           solving_options()}),
      .examples = {{"relplan risk scenario.yaml --set uncertainty.effort=0.3",
                    "The optimum, if each estimate may be 30% off"},
                   {"relplan risk scenario.yaml --price-of-safety -o results/risk",
                    "What safer plans would cost, as a table and a plot"}},
      .run = run_risk};
}

}  // namespace relplan::cli
