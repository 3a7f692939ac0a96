#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/grid/survey.hpp"

namespace relplan::cli {
namespace {

ExitCode check_scenario(const Arguments& arguments, const Scenario& scenario) {
  const Variant variant = variant_from(arguments, scenario);
  const std::size_t cells =
      scenario.has_grid ? check_grid(arguments.operands[0], arguments.texts("set")) : 0;
  if (arguments.has("json")) {
    print_json({{"format", format_version},
                {"valid", true},
                {"name", scenario.name},
                {"teams", scenario.teams.size()},
                {"requirements", scenario.requirements.size()},
                {"dependencies", scenario.dependencies.size()},
                {"packages", scenario.packages.size()},
                {"formulation", name_of(variant.formulation)},
                {"extensions", variant.extensions.names()},
                {"grid_cells", cells},
                {"tables", scenario.table_notes},
                {"warnings", scenario.warnings},
                {"scenario_fingerprint", scenario_fingerprint(scenario)}});
    return ExitCode::done;
  }
  Decimal work;
  Decimal capacity;
  for (const Requirement& requirement : scenario.requirements) {
    work += total_days(requirement.effort);
  }
  for (const Team& team : scenario.teams) {
    capacity += team.capacity();
  }
  std::string text = fmt::format(
      "{} is valid: {} of {} person-days, for {} with {}.\nFormulation: {}{}.\n",
      one_line(arguments.operands[0]), counted(scenario.requirements.size(), "requirement"), work,
      counted(scenario.teams.size(), "team"), capacity, name_of(variant.formulation),
      variant.extensions.empty() ? "" : ", with " + listed(variant.extensions.names()));
  text += cells > 0 ? fmt::format("Its grid has {}.\n", counted(cells, "cell")) : "";
  for (const std::string& note : scenario.table_notes) {
    text += one_line(note) + "\n";
  }
  print_text(text);
  return ExitCode::done;
}

ExitCode check_stored_plan(const Arguments& arguments, const Scenario& scenario) {
  const StoredPlan stored = stored_plan_from(arguments, scenario);
  const Variant& variant = stored.variant;
  const Assessment assessment = check_plan(scenario, variant, stored.plan);
  if (assessment.valid() && stored.objective &&
      stored.objective->to_double() != assessment.objective().to_double()) {
    print_note(
        fmt::format("warning: the result states an objective of {}, but the plan is worth {}",
                    *stored.objective, assessment.objective()));
  }

  std::string lines;
  for (const Violation& violation : assessment.violations) {
    lines += fmt::format("{}: {}\n", violation.where.to_string(), violation.message);
  }
  if (arguments.has("json")) {
    Json json{{"format", format_version},
              {"valid", assessment.valid()},
              {"objective", assessment.objective()},
              {"formulation", name_of(variant.formulation)},
              {"extensions", variant.extensions.names()},
              {"violations", violations_json(assessment)}};
    json.update(assessment_json(scenario, assessment));
    print_json(json);
  } else if (assessment.valid()) {
    print_text(fmt::format("The plan is valid under the {} formulation, and is worth {}.\n",
                           name_of(variant.formulation), assessment.objective()));
  } else {
    print_text(fmt::format("The plan breaks {} under the {} formulation:\n{}",
                           counted(assessment.violations.size(), "rule"),
                           name_of(variant.formulation), lines));
  }
  return assessment.valid() ? ExitCode::done : ExitCode::infeasible;
}

ExitCode run_check(const Arguments& arguments) {
  const Scenario scenario = scenario_from(arguments);
  return arguments.operands.size() == 1 ? check_scenario(arguments, scenario)
                                        : check_stored_plan(arguments, scenario);
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .operands = "SCENARIO [RESULT]",
      .most_operands = 2,
      .summary = "Validate a scenario, or check a plan against it",
      .description =
          "Reports every fault of the scenario, and says how its tables were understood. With a "
          "result.json, checks that plan against the scenario in exact arithmetic, under the "
          "result's formulation, and exits 3 if it breaks a rule. It runs no solver.",
      .options = scenario_options(),
      .examples = {{"relplan check scenario.yaml", "Find the mistakes in a scenario"},
                   {"relplan check scenario.yaml plan/result.json --set teams.api.people=1",
                    "Does the plan still hold with one person in the api team?"}},
      .run = run_check};
}

}  // namespace relplan::cli
