#include <fmt/ranges.h>

#include <algorithm>

#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/analysis/inquiry/caveats.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/grid/store/survey.hpp"
#include "runners/plan/check/rules.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/text.hpp"
#include "runners/report/text/row_account.hpp"

namespace relplan::cli {
namespace {

/// Adds a line and an entry for each release of a roadmap, or the dates of a period.
void check_describe_releases(const Scenario& scenario, Text& text, Json& json) {
  const bool roadmap = scenario.is_roadmap();
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const Release& release = scenario.releases[t];
    Decimal capacity;
    for (const Team& team : scenario.teams) {
      capacity += team.staff[t].capacity;
    }
    Json entry{{"days", json_or_null(release.days)}, {"capacity", capacity}};
    std::string facts;
    if (release.calendar) {
      const DateRange span = release.calendar->span;
      entry.update({{"start", date_text(span.from)}, {"end", date_text(span.to)}});
      facts = fmt::format("{} to {}, ", date_text(span.from), date_text(span.to));
    }
    facts += release.days ? counted_days(*release.days, "working day") + ", " : "";
    facts += fmt::format("{} person-days{}", capacity, scenario.progress ? " left" : "");
    if (roadmap) {
      entry.update({{"id", release.id}, {"weight", release.weight}, {"closed", release.closed}});
      json["releases"].push_back(std::move(entry));
      text += phrase("Release {}: {}, weight {}.\n", one_line(release.id),
                     release.closed ? "over" : facts, release.weight);
    } else if (release.calendar) {
      json["period"] = std::move(entry);
      text += phrase("Period: {}.\n", facts);
    }
  }
  if (roadmap) {
    json["carry_over"] = scenario.carry_over;
    json["promises"] = scenario.promises.size();
    text += phrase("Unused days {}. The roadmap has {}.\n",
                   scenario.carry_over ? "carry over" : "do not carry over",
                   counted(scenario.promises.size(), "promise"));
  }
}

void check_describe_attributes(const Scenario& scenario, Text& text, Json& json) {
  std::vector<std::size_t> holders(scenario.attribute_names.size());
  for (const Requirement& requirement : scenario.requirements) {
    for (const Attribute& attribute : requirement.attributes) {
      ++holders[attribute.name];
    }
  }
  std::vector<bool> is_number(holders.size());
  for (const Rule& rule : scenario.rules) {
    if (rule.subject.measure == Rule::Subject::Measure::attribute) {
      is_number[rule.subject.attribute] = true;
    }
  }
  const ValueFormula value = scenario.value.value_or(ValueFormula());
  for (const ValueFormula::Criterion& criterion : value.criteria) {
    is_number[criterion.attribute] = true;
  }
  for (std::size_t k = 0; k < holders.size(); ++k) {
    const std::string& name = scenario.attribute_names[k];
    const bool numeric = is_number[k];
    json["attributes"].push_back(
        {{"name", name}, {"numeric", numeric}, {"requirements", holders[k]}});
    text += phrase("Attribute {}: {}, on {}.\n", one_line(name), numeric ? "a number" : "text",
                   counted(holders[k], "requirement"));
  }
  if (!scenario.value) {
    return;
  }
  std::vector<std::string> terms;
  terms.reserve(scenario.value->criteria.size());
  for (const ValueFormula::Criterion& criterion : scenario.value->criteria) {
    terms.push_back((criterion.weight == 1 ? "" : criterion.weight.to_string() + " x ") +
                    scenario.attribute_names[criterion.attribute]);
  }
  const std::string formula = fmt::format(
      "{}", fmt::join(terms, scenario.value->kind == ValueFormula::Kind::sum ? " + " : " x "));
  json["value"] = formula;
  text +=
      phrase("Value: {}, for {}.\n", one_line(formula),
             counted(std::ranges::count(scenario.requirements, false, &Requirement::states_revenue),
                     "requirement"));
}

void check_describe_rules(const Scenario& scenario, Text& text, Json& json) {
  for (const Rule& rule : scenario.rules) {
    const std::size_t concerned = std::ranges::count(rule.terms, true, &Rule::Term::concerned);
    const std::string demand = rule_text(scenario, rule);
    json["rules"].push_back({{"id", rule.id},
                             {"text", demand},
                             {"requirements", concerned},
                             {"penalty", json_or_null(rule.penalty)}});
    text += phrase("Rule {}: {}{}; {} in it.\n", one_line(rule.id), one_line(demand),
                   rule.penalty ? fmt::format(", or each unit costs {}", *rule.penalty) : "",
                   counted(concerned, "requirement") + (concerned == 1 ? " counts" : " count"));
  }
}

/// A line, or nothing.
Text check_caveats_line(const Caveats& caveats) {
  return caveats.text() + (caveats.text().empty() ? "" : "\n");
}

ExitCode check_scenario(const Arguments& arguments, const Scenario& scenario) {
  const Variant variant = variant_from(arguments, scenario);
  const std::size_t cells =
      scenario.has_grid ? check_grid(arguments.operands[0], arguments.texts("set")) : 0;
  const Caveats caveats = Caveats::of(scenario, variant);
  Text details;
  Json described = Json::object();
  check_describe_releases(scenario, details, described);
  check_describe_attributes(scenario, details, described);
  check_describe_rules(scenario, details, described);
  const auto rows = reporting::RowAccount::of(scenario, std::nullopt);
  if (arguments.has("json")) {
    Json json{{"format", format_version},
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
              {"scenario_fingerprint", scenario_fingerprint(scenario)}};
    caveats.add_to(json);
    if (!scenario.requires_any.empty()) {
      json["requires_any"] = scenario.requires_any.size();
    }
    json.update(described);
    if (rows) {
      json["rows"] = rows->json();
    }
    print_json(json);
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
  Text text = phrase(
      "{} is valid: {} of {}, for {} with {}.\nFormulation: {}{}.\n",
      one_line(source_of_file(arguments.operands[0])->name),
      counted(scenario.requirements.size(), "requirement"), days_text(work, "person-day"),
      counted(scenario.teams.size(), "team"), quantity(capacity), name_of(variant.formulation),
      variant.extensions.empty() ? "" : ", with " + listed(variant.extensions.names()));
  text += check_caveats_line(caveats) + details;
  text += cells > 0 ? fmt::format("Its grid has {}.\n", counted(cells, "cell")) : "";
  for (const std::string& note : scenario.table_notes) {
    text += one_line(note) + "\n";
  }
  print_text(spelled_for_output(scenario, text));
  if (rows) {
    constexpr std::size_t most_open_rows = 20;
    print_text("\n");
    print_document(
        as_text_report(scenario.currency, rows->document(most_open_rows, "--json lists them")));
  }
  return ExitCode::done;
}

Text check_verdict(const Scenario& scenario, const Variant& variant, const Assessment& assessment,
                   const Caveats& caveats) {
  Text lines;
  if (assessment.valid()) {
    for (const Text& penalty : penalty_texts(scenario, assessment)) {
      lines += "The soft " + one_line(spelled_for_output(scenario, penalty)) + ".\n";
    }
    return phrase("The plan is valid under the {} formulation, and has a value of {}.\n{}{}",
                  name_of(variant.formulation), money(scenario, assessment.objective()),
                  check_caveats_line(caveats), lines);
  }
  for (const Violation& violation : assessment.violations) {
    lines += phrase("{}: {}\n", violation.where.to_string(),
                    one_line(spelled(violation_text(scenario, violation))));
  }
  return phrase("The plan breaks {} under the {} formulation:\n{}{}",
                counted(assessment.violations.size(), "rule"), name_of(variant.formulation), lines,
                check_caveats_line(caveats));
}

ExitCode check_stored_plan(const Arguments& arguments, const Scenario& scenario) {
  const StoredPlan stored = stored_plan_from(arguments, scenario);
  const Caveats caveats = Caveats::of(scenario, stored.variant, stored);
  const Variant& variant = stored.variant;
  const Assessment assessment = check_plan(scenario, variant, stored.plan);
  if (assessment.valid() && stored.objective &&
      stored.objective->to_double() != assessment.objective().to_double()) {
    print_note(fmt::format("warning: the result states a value of {}, but that of the plan is {}",
                           *stored.objective, assessment.objective()));
  }

  if (arguments.has("json")) {
    Json json{{"format", format_version},
              {"valid", assessment.valid()},
              {"objective", assessment.objective()},
              {"formulation", name_of(variant.formulation)},
              {"extensions", variant.extensions.names()},
              {"violations", violations_json(assessment)}};
    json.update(assessment_json(scenario, assessment));
    if (const Json plan = plan_json(scenario, variant, stored.plan, assessment);
        plan.contains("releases")) {
      json["releases"] = plan["releases"];
    }
    caveats.add_to(json);
    print_json(json);
  } else {
    print_text(spelled_for_output(scenario, check_verdict(scenario, variant, assessment, caveats)));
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
  return {.name = "check",
          .operands = "SCENARIO [RESULT]",
          .summary = "Validate a scenario, or check a plan against it",
          .description =
              "Reports every fault of the scenario, and says how its releases, attributes, rules "
              "and tables were understood. With a "
              "result.json, checks that plan against the scenario in exact arithmetic, under the "
              "result's formulation, and exits 3 if it breaks a rule. It runs no solver.",
          .options = scenario_options(),
          .examples = {{"relplan check scenario.yaml", "Find the mistakes in a scenario"},
                       {"relplan check scenario.yaml plan/result.json --set teams.api.people=1",
                        "Does the plan still hold with one person in the api team?"}},
          .run = run_check};
}

}  // namespace relplan::cli
