#include "generator/version.hpp"
#include "runners/analysis/audit/outline.hpp"
#include "runners/plan/statements/derivations.hpp"

namespace relplan {
namespace {

constexpr std::array<std::string_view, 3> domain_names{"binary", "integer", "continuous"};

void add_place(Json& json, const Location& where) {
  json["file"] = where.source != nullptr ? Json(where.file()) : Json();
  json["line"] = where.source != nullptr ? Json(where.line) : Json();
}

Json subjects_json(const ModelView& view, const Subjects& about) {
  Json list = Json::array();
  for (const NamedSubject& subject : view.subjects(about)) {
    list.push_back({{"kind", subject.kind}, {"id", subject.id}});
    if (!subject.title.empty()) {
      list.back()["title"] = subject.title;
    }
  }
  return list;
}

/// Sets its place, and in a roadmap its release.
void add_origin(Json& json, const ModelView& view, const Subjects& about, const Location& where) {
  if (const std::optional<std::string_view> release = view.release_of(about)) {
    json["release"] = text_or_null(std::string(*release));
  }
  add_place(json, where);
}

Json identity_json(const ModelView& view) {
  const ModelOptions& options = view.model.options;
  return {{"scenario", view.scenario().name},
          {"file", view.scenario().where.file()},
          {"formulation", name_of(options.variant.formulation)},
          {"extensions", options.variant.extensions.names()},
          {"extensions_off", view.extensions_off().names()},
          {"form", name_of(options.form)},
          {"objective_scale", view.model.linear.objective_scale},
          {"objective_offset", view.model.linear.objective_offset},
          {"size",
           {{"columns", view.names.columns.size()},
            {"rows", view.names.rows.size()},
            {"nonzeros", view.nonzeros()}}}};
}

Json column_json(const ModelView& view, std::size_t index, DerivedFigures& derived) {
  const Column& column = view.column(index);
  Json json{{"name", view.names.columns[index]},
            {"symbol", column.symbol->name},
            {"about", subjects_json(view, column.about)},
            {"domain", domain_names[static_cast<std::size_t>(column.domain)]},
            {"upper", json_or_null(column.upper)},
            {"objective", column.objective}};
  add_origin(json, view, column.about, column.where);
  derived.describe(json, view.objective_source(index));
  derived.describe(json, view.upper_source(index), "upper_");
  return json;
}

Json row_json(const ModelView& view, std::size_t index, DerivedFigures& derived,
              bool with_terms = true) {
  const Row& row = view.row(index);
  Json json{{"name", view.names.rows[index]},
            {"family", row.family->name},
            {"about", subjects_json(view, row.about)},
            {"sense", auditing::sense_text(row.sense)},
            {"bound", row.bound},
            {"unit", row.unit}};
  add_origin(json, view, row.about, row.where);
  const RowSources sources = view.row_sources(index);
  derived.describe(json, sources.bound);
  if (with_terms) {
    Json& terms = json["terms"] = Json::array();
    for (const Term& term : row.terms) {
      Json& entry = terms.emplace_back();
      entry["column"] = view.names.columns[term.column];
      entry["coefficient"] = term.coefficient;
      derived.describe(entry, sources.terms[terms.size() - 1]);
    }
  }
  return json;
}

Json notation_json(const std::vector<Symbol>& entries) {
  Json list = Json::array();
  for (const Symbol& entry : entries) {
    list.push_back({{"name", entry.name},
                    {"plain", entry.plain},
                    {"latex", entry.latex},
                    {"meaning", entry.meaning}});
  }
  return list;
}

Json audited_plan_json(const PlanFigures& plan) {
  Json violations = Json::array();
  for (const Violation& violation : plan.assessment.violations) {
    add_place(violations.emplace_back(Json{{"message", violation.message}}), violation.where);
  }
  return {{"file", plan.origin},
          {"objective", plan.objective},
          {"expressed_in_full", plan.faithful},
          {"scenario_changed", plan.scenario_changed},
          {"valid", plan.assessment.valid()},
          {"violations", std::move(violations)}};
}

Json formula_json(const auditing::Formula& formula) {
  return {{"meaning", formula.meaning}, {"plain", formula.plain}, {"latex", formula.latex}};
}

void add_notation(Json& json, const ReleaseModel& model) {
  Json& reformulations = json["reformulations"] = Json::array();
  for (const Reformulation& change : model.reformulations) {
    reformulations.push_back({{"what", change.what}, {"why_exact", change.why_exact}});
  }
  json["parameters"] = notation_json(auditing::parameters_of(model));
  json["symbols"] = notation_json(auditing::variables_of(model));
  json["objective"] = formula_json(auditing::objective_of(model));
  json["additions"] = Json::array();
  for (const auditing::Formula& addition : auditing::additions_of(model)) {
    json["additions"].push_back(formula_json(addition));
  }
}

Json families_json(const ModelView& view) {
  Json list = Json::array();
  for (const Family* family : families_of(view.model.linear)) {
    if (!view.shown_rows(family).empty()) {
      list.push_back({{"name", family->name},
                      {"equation", family->equation.empty() ? Json() : Json(family->equation)},
                      {"origin", auditing::origin_of(*family, view.model)},
                      {"beyond_paper", auditing::is_beyond_paper(*family)},
                      {"meaning", family->meaning},
                      {"plain", family->plain},
                      {"latex", family->latex}});
    }
  }
  return list;
}

Json rows_json(const Audit& audit, DerivedFigures& derived) {
  Json list = Json::array();
  for (const std::size_t index : audit.view.shown_rows()) {
    Json& json = list.emplace_back(row_json(audit.view, index, derived));
    if (audit.plan) {
      const Decimal activity = audit.plan->activities[index];
      json["activity"] = activity;
      json["slack"] = slack_of(audit.view.row(index), activity);
      json["broken"] = is_broken(audit.view.row(index), activity);
    }
  }
  return list;
}

Json columns_json(const Audit& audit, DerivedFigures& derived) {
  const auto merged = audit.view.merged_requirements();
  Json list = Json::array();
  for (const std::size_t index : audit.view.shown_columns()) {
    Json& json = list.emplace_back(column_json(audit.view, index, derived));
    if (const auto others = merged.find(index); others != merged.end()) {
      json["also_selects"] = others->second;
    }
    if (audit.plan) {
      json["value"] = audit.plan->values[index];
    }
  }
  return list;
}

/// One side of a comparison.
struct DescribedSide {
  const ModelView& view;
  DerivedFigures derived{};
};

/// `describe` gives a side's JSON, with its name.
Json sides_json(const Counterparts& pair, DescribedSide& here, DescribedSide& other,
                const auto& describe) {
  const Json ours = pair.here ? describe(here.view, *pair.here, here.derived) : Json();
  const Json theirs = pair.other ? describe(other.view, *pair.other, other.derived) : Json();
  return {{"name", (pair.here ? ours : theirs).at("name")}, {"here", ours}, {"other", theirs}};
}

Json coefficient_changes_json(const RowDifference& difference, DescribedSide& here,
                              DescribedSide& other) {
  Json changes = Json::array();
  if (difference.coefficients.empty()) {
    return changes;
  }
  const RowSources ours = here.view.row_sources(*difference.row.here);
  const RowSources theirs = other.view.row_sources(*difference.row.other);
  for (const CoefficientChange& change : difference.coefficients) {
    Json& json = changes.emplace_back(
        Json{{"column", change.column}, {"here", change.here}, {"other", change.other}});
    here.derived.describe(json, change.term.here ? ours.terms[*change.term.here] : Traced());
    other.derived.describe(json, change.term.other ? theirs.terms[*change.term.other] : Traced(),
                           "other_");
  }
  return changes;
}

void add_differences(Json& json, const ModelView& view, const Differences& differences) {
  DescribedSide here{view};
  DescribedSide other{differences.other};
  Json columns = Json::array();
  for (const Counterparts& pair : differences.columns) {
    columns.push_back(sides_json(pair, here, other, column_json));
  }
  Json rows = Json::array();
  for (const RowDifference& difference : differences.rows) {
    const auto describe = [&](const ModelView& side, std::size_t index, DerivedFigures& derived) {
      return row_json(side, index, derived, !difference.row.in_both());
    };
    rows.push_back(sides_json(difference.row, here, other, describe));
    rows.back()["coefficients"] = coefficient_changes_json(difference, here, other);
  }
  json["other"] = identity_json(other.view);
  here.derived.describe(json, view.offset_source(), "objective_offset_");
  other.derived.describe(json["other"], other.view.offset_source(), "objective_offset_");
  json["derived"] = here.derived.json();
  json["other"]["derived"] = other.derived.json();
  json["differences"] = {
      {"same", differences.empty()}, {"columns", std::move(columns)}, {"rows", std::move(rows)}};
}

}  // namespace

Json audit_json(const Audit& audit) {
  Json json{{"format", format_version}};
  json.update(identity_json(audit.view));
  if (audit.differences) {
    add_differences(json, audit.view, *audit.differences);
    return json;
  }
  // Growing an ordered object copies its members, so every key is there before the large ones.
  json["plan"] = audit.plan ? audited_plan_json(*audit.plan) : Json();
  add_notation(json, audit.view.model);
  json["families"] = families_json(audit.view);
  DerivedFigures derived;
  derived.describe(json, audit.view.offset_source(), "objective_offset_");
  json["derived"] = nullptr;
  json["rows"] = nullptr;
  json["columns"] = nullptr;
  json["rows"] = rows_json(audit, derived);
  json["columns"] = columns_json(audit, derived);
  json["derived"] = derived.json();
  return json;
}

}  // namespace relplan
