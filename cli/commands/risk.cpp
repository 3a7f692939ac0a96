#include "cli/analysis.hpp"
#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::cli {
namespace {

risk::SimulationOptions risk_simulation_options(const Arguments& arguments) {
  const std::string transfers = arguments.text("transfers").value_or("held");
  refuse_if(transfers != "held" && transfers != "rearranged",
            "--transfers must be held or rearranged, not " + in_quotes(transfers));
  risk::SimulationOptions options{.rearrange_transfers = transfers == "rearranged",
                                  .jobs = jobs_from(arguments),
                                  .stop = catch_interrupts()};
  options.draws = arguments.whole("draws", 1, risk::max_draws).value_or(options.draws);
  options.seed = arguments.whole("seed", 0, max_magnitude).value_or(options.seed);
  return options;
}

/// Nothing unless the price of safety is asked for; empty for the default budgets.
std::optional<std::vector<std::int64_t>> risk_budgets(const Arguments& arguments) {
  if (!arguments.has("budgets")) {
    return arguments.has("price-of-safety") ? std::optional(std::vector<std::int64_t>())
                                            : std::nullopt;
  }
  return parse_choices<std::int64_t>(arguments.texts("budgets"), "", [](std::string_view budget) {
    const Arguments one{.operands = {}, .options = {{"budgets", {std::string(budget)}}}};
    return one.whole("budgets", 0, whole_count.most.to_int64()).value_or(0);
  });
}

/// How likely an overloaded plan is to fit is a fair question. Other faults void the answer.
void risk_refuse_broken(const Assessment& assessment, const Caveats& caveats) {
  bool broken = false;
  for (const Violation& violation : assessment.violations) {
    const bool overload = violation.kind == Violation::Kind::capacity;
    print_note(violation.where.to_string() + (overload ? ": warning: " : ": ") + violation.message);
    broken = broken || !overload;
  }
  if (broken && !caveats.text().empty()) {
    print_note(spelled(caveats.text()));
  }
  if (broken) {
    throw Error(ExitCode::infeasible,
                "the plan breaks the scenario; 'relplan evaluate' shows how to mend it");
  }
}

ExitCode run_risk(const Arguments& arguments) {
  const risk::SimulationOptions options = risk_simulation_options(arguments);
  const auto budgets = risk_budgets(arguments);
  Problem problem = problem_from(arguments);
  const Scenario& scenario = problem.scenario;
  Variant& variant = problem.options.model.variant;
  risk::require_uncertainty(scenario);
  std::optional<StoredPlan> stored;
  Caveats caveats = Caveats::of(scenario, variant);
  if (arguments.operands.size() > 1) {
    stored = stored_plan_from(arguments, scenario);
    variant = stored->variant;
    caveats = Caveats::of(scenario, variant, *stored);
    risk_refuse_broken(check_plan(scenario, variant, stored->plan), caveats);
  }
  risk::require_simulation(scenario, variant, options);

  const AnalysisOutput output(arguments, "risk", stored ? nullptr : &scenario);
  Result result = stored ? Result() : solve_with_progress(problem, output.result_folder());
  if (!stored && (!result.plan || result.interrupted)) {
    const Document why{
        {Heading{"Risk"}, Paragraph{"Nothing was simulated. " + verdict(scenario, result)}}};
    Json json = {{"format", format_version},
                 {"status", name_of(result.status)},
                 {"fit_probability", nullptr},
                 {"interrupted", result.interrupted}};
    caveats.add_to(json);
    output.save(scenario, result, why, json, std::nullopt);
    print_report(arguments, scenario, why, json);
    return conclude(result);
  }
  Text unproved;
  if (!stored && result.status != Status::optimal) {
    print_note("warning: " + spelled(verdict(scenario, result)));
    unproved = phrase("It is not proved optimal: {}. The optimum is {}.", result.message,
                      range_text(scenario, optimum_of(result)));
  }

  ProgressLine progress;
  risk::SimulationOptions counted_draws = options;
  counted_draws.on_progress = progress.counts("draws");
  risk::RiskAnalysis analysis =
      risk::analyse_risk(scenario, variant, stored ? stored->plan : *result.plan, counted_draws);
  if (budgets) {
    analysis.safety = risk::price_of_safety(
        scenario, {*budgets, problem.options, options, progress.counts("budgets")},
        *problem.solver);
    analysis.outlook.consider(analysis.safety);
    analysis.interrupted = options.stop.stop_requested();
  }
  progress.wipe();
  analysis.caveats = caveats;
  analysis.unproved = unproved;

  Document document = risk::risk_document(scenario, analysis);
  if (stored) {
    add_after_answer(document, {"The plan is that of " + arguments.operands[1] + "."});
  }
  Json json = risk::risk_json(scenario, analysis);
  json["status"] = stored ? "given" : name_of(result.status);
  json["bound"] = json_or_null(result.bound);
  if (!analysis.safety.empty()) {
    output.write("price-of-safety.svg", render_svg(risk::safety_chart(scenario, analysis.safety)));
  }
  output.save(scenario, result, document, json, risk::fit_note(scenario, analysis.outlook));
  print_report(arguments, scenario, document, json);
  const bool failed =
      !analysis.safety.empty() && analysis.safety.back().result.status == Status::error;
  return failed ? conclude(analysis.safety.back().result) : ExitCode::done;
}

}  // namespace

Command risk_command() {
  return {
      .name = "risk",
      .operands = "SCENARIO [RESULT]",
      .summary = "Simulate the chance that a plan fits when estimates are wrong",
      .description =
          "Plays the optimum, or the plan of a result.json, out many times under the scenario's "
          "'uncertainty'. Reports the chance that the work fits, each team's chance of overrun, "
          "the extra days or dates needed, each release's chance in a roadmap, and the "
          "requirements that carry the risk. The same seed gives the same figures at any -j.",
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
