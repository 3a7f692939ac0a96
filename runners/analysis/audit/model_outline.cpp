#include <fmt/ranges.h>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/audit/outline.hpp"

namespace relplan::auditing {
namespace {

/// What of the model is not the paper's.
void say_scope(Outline& outline, const ModelView& view) {
  const Scenario& scenario = view.scenario();
  const bool roadmap = scenario.is_roadmap();
  if (roadmap) {
    outline.paragraph(
        "The paper plans one release, and this is a roadmap of {}. A family with an equation "
        "number is the paper's, repeated for each release that its rows name.",
        counted(scenario.releases.size(), "release"));
  }
  std::vector<std::string_view> beyond;
  for (const Family* family : families_of(view.model.linear)) {
    if (is_beyond_paper(*family)) {
      beyond.push_back(family->name);
    }
  }
  if (!beyond.empty() && (roadmap || !scenario.rules.empty() || !scenario.requires_any.empty())) {
    outline.paragraph("Families that go beyond the paper: {}.", listed(beyond));
  }
}

void say_overview(Outline& outline, const Audit& audit) {
  const ModelView& view = audit.view;
  const LinearModel& model = view.model.linear;
  outline.paragraph(
      "The model of {}: {}. It has {}, {} and {}. Rows and columns have the names that they have "
      "in model files.",
      view.scenario().where.file(), variant_text(view.model),
      counted(model.columns.size(), "column"), counted(model.rows.size(), "row"),
      counted(view.nonzeros(), "nonzero"));
  outline.paragraph("Equation numbers are those of the paper: {}.", the_paper);
  if (const ExtensionSet off = view.extensions_off(); !off.empty()) {
    outline.paragraph("What the scenario says of {} was left out.", listed(off.names()));
  }
  say_scope(outline, view);
  if (!audit.filter.empty()) {
    outline.paragraph("{} That is {} and {}.", filter_text(audit.filter),
                      counted(view.shown_rows().size(), "row"),
                      counted(view.shown_columns().size(), "column"));
  }
}

void say_plan(Outline& outline, const ModelView& view, const PlanFigures& plan) {
  std::size_t broken = 0;
  for (std::size_t row = 0; row < plan.activities.size(); ++row) {
    broken += is_broken(view.row(row), plan.activities[row]) ? 1 : 0;
  }
  outline.say(Heading{"Plan"});
  outline.paragraph(
      "In this model the plan of {} has a value of {} and breaks {}. A row's activity is its left "
      "side under the plan, and its slack is the right side less that.",
      plan.origin, plan.objective, broken == 0 ? "no row" : counted(broken, "row"));
  if (plan.scenario_changed) {
    outline.paragraph(
        "The scenario has changed since this plan was made. These figures are those of the old "
        "plan in the new model, where it may no longer be the best.");
  }
  if (plan.first_release_only) {
    outline.paragraph("The plan is of one release, and is taken as the first of this roadmap.");
  }
  if (!plan.faithful) {
    outline.paragraph(
        "This model cannot express the whole plan, so the figures here are those of the nearest "
        "plan that it can. Audit the paper form of the plan's own formulation and extensions to "
        "see all of it.");
  }
  if (!plan.assessment.valid()) {
    outline.paragraph("Checked against the scenario itself, the plan is not valid:");
    Bullets faults;
    for (const Violation& violation : plan.assessment.violations) {
      faults.items.emplace_back(source_text(violation.where) + ": " + violation.message);
    }
    outline.say(std::move(faults));
  }
}

void say_reformulations(Outline& outline, const ReleaseModel& model) {
  outline.say(Heading{"What the tight form changes"});
  if (model.reformulations.empty()) {
    outline.paragraph("Nothing: for this scenario it is the paper's form.");
    return;
  }
  Bullets changes;
  for (const Reformulation& change : model.reformulations) {
    changes.items.emplace_back(
        fmt::format("{} Why this is exact: {}", change.what, change.why_exact));
  }
  outline.say(std::move(changes));
}

void say_symbols(Outline& outline, const ReleaseModel& model) {
  outline.say(Heading{"Symbols"});
  outline.paragraph("Given by the scenario:");
  outline.parts.emplace_back(parameters_of(model));
  if (!model.linear.columns.empty()) {
    outline.paragraph("Chosen by the solver, and never negative:");
    outline.parts.emplace_back(variables_of(model));
  }
}

void say_formula(Outline& outline, Formula formula) {
  outline.paragraph(formula.meaning);
  outline.parts.emplace_back(std::move(formula));
}

void say_objective(Outline& outline, const Audit& audit) {
  const LinearModel& model = audit.view.model.linear;
  outline.say(Heading{"Objective"});
  say_formula(outline, objective_of(audit.view.model));
  if (model.objective_scale != 1 || !model.objective_offset.is_zero()) {
    outline.paragraph("Multiply the expanded objective by {} and add {} to get the scenario's.",
                      model.objective_scale, model.objective_offset);
  }
  if (audit.filter.empty()) {
    outline.parts.emplace_back(Listing{{{std::string(objective_name), "maximised",
                                         sum_lines(audit.view, objective_terms(model), "")}}});
  }
}

std::string figures_text(const Row& row, Decimal activity) {
  const Decimal slack = slack_of(row, activity);
  std::string text = fmt::format("activity {}, slack {}", activity, slack);
  if (is_broken(row, activity)) {
    return text + ", BROKEN";
  }
  return slack.is_zero() && row.sense == Sense::at_most ? text + ", binding" : text;
}

void say_family(Outline& outline, const Audit& audit, const Family& family) {
  Listing listing;
  for (const std::size_t row : audit.view.shown_rows(&family)) {
    Listing::Entry& entry = listing.entries.emplace_back(row_entry(audit.view, row));
    if (audit.plan) {
      entry.note += entry.note.empty() ? "" : "; ";
      entry.note += figures_text(audit.view.row(row), audit.plan->activities[row]);
      entry.broken = is_broken(audit.view.row(row), audit.plan->activities[row]);
    }
  }
  if (listing.entries.empty()) {
    return;
  }
  outline.say(
      Heading{fmt::format("{} ({})", family.name, counted(listing.entries.size(), "row")), 3});
  say_formula(outline, {fmt::format("{} {}", family.meaning, origin_of(family, audit.view.model)),
                        std::string(family.plain), std::string(family.latex), family.equation});
  outline.parts.emplace_back(std::move(listing));
}

void say_additions(Outline& outline, const ReleaseModel& model) {
  const std::vector<Formula> additions = additions_of(model);
  if (!additions.empty()) {
    outline.say(Heading{model.scenario->is_roadmap() ? "What the roadmap and the extensions add"
                                                     : "What the extensions add"});
    outline.paragraph(
        "The formulas of equations (1) to (4) are shown without these terms; their expanded rows "
        "hold them.");
  }
  for (const Formula& addition : additions) {
    say_formula(outline, addition);
  }
}

void say_rows(Outline& outline, const Audit& audit) {
  outline.say(Heading{"Rows"});
  if (audit.view.shown_rows().empty()) {
    outline.paragraph(audit.view.shown.rows.empty() ? "The model has no row." : "No row matches.");
    return;
  }
  outline.paragraph("An expanded row has all its columns on the left and a number on the right.");
  for (const Family* family : families_of(audit.view.model.linear)) {
    say_family(outline, audit, *family);
  }
}

void say_columns(Outline& outline, const Audit& audit) {
  const ModelView& view = audit.view;
  Table table{{{"Column"}, {"Range"}, number_column("Objective"), {"Source"}, {"About"}}};
  const auto merged = view.merged_requirements();
  constexpr std::size_t value_place = 3;
  if (audit.plan) {
    table.columns.insert(table.columns.begin() + value_place, number_column("Value"));
  }
  for (const std::size_t index : view.shown_columns()) {
    const Column& column = view.column(index);
    const Traced objective = view.objective_source(index);
    const Traced source = objective.is_constant() ? view.upper_source(index) : objective;
    table.rows.push_back({view.names.columns[index], range_text(column),
                          column.objective.to_string(), source_text(source, column.where),
                          subjects_text(view, column.about, true)});
    std::vector<Text>& cells = table.rows.back();
    if (const auto others = merged.find(index); others != merged.end()) {
      cells.back() += fmt::format("; also selects '{}'", fmt::join(others->second, "', '"));
    }
    if (audit.plan) {
      cells.insert(cells.begin() + value_place, audit.plan->values[index].to_string());
    }
  }
  if (!table.rows.empty()) {
    outline.say(Heading{"Columns"});
    outline.say(std::move(table));
  }
}

}  // namespace

Outline model_outline(const Audit& audit) {
  const std::string& name = audit.view.scenario().name;
  Outline outline{name.empty() ? "Audit" : "Audit of " + name};
  outline.say(Heading{outline.title, 1});
  say_overview(outline, audit);
  if (audit.plan) {
    say_plan(outline, audit.view, *audit.plan);
  }
  if (audit.view.model.options.form == Form::tight) {
    say_reformulations(outline, audit.view.model);
  }
  say_symbols(outline, audit.view.model);
  say_objective(outline, audit);
  say_additions(outline, audit.view.model);
  say_rows(outline, audit);
  say_columns(outline, audit);
  say_sources(outline, audit);
  return outline;
}

}  // namespace relplan::auditing
