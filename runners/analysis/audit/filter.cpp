#include "runners/analysis/audit/filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "generator/diagnostics/error.hpp"
#include "generator/text/text.hpp"
#include "generator/writers/contents.hpp"

namespace relplan {
namespace {

template <typename Names>
bool is_among(const Names& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

/// Whether a row or column is about one of the items with these ids, or there are no ids.
template <typename Item>
bool is_about_any(const Subjects& about, Subject::Kind kind, const std::vector<Item>& items,
                  const std::vector<std::string>& ids) {
  return ids.empty() || std::ranges::any_of(about, [&](Subject subject) {
           return subject.kind == kind && is_among(ids, items[subject.index].id);
         });
}

/// Hides the rows that concern none of the items with these ids, and shows the columns that do. In
/// the tight form one column can stand for several items, as `by_release` tells.
template <typename Item, typename Columns = std::vector<Variable>>
void narrow_to(Shown& shown, const ReleaseModel& model, Subject::Kind kind,
               const std::vector<Item>& items, const std::vector<std::string>& ids,
               const std::vector<Columns>& by_release = {}) {
  if (ids.empty()) {
    return;
  }
  std::vector<bool> named;
  for (const Column& column : model.linear.columns) {
    named.push_back(is_about_any(column.about, kind, items, ids));
  }
  for (const Columns& column_by_item : by_release) {
    for (std::size_t item = 0; item < column_by_item.size(); ++item) {
      if (const std::optional<Variable> column = column_by_item[item];
          column && is_among(ids, items[item].id)) {
        named[column->index] = true;
      }
    }
  }
  // The pool's capacity is every team's.
  const bool pooled =
      kind == Subject::Kind::team && model.options.variant.formulation == Formulation::pool;
  for (std::size_t index = 0; index < shown.rows.size(); ++index) {
    const Row& row = model.linear.rows[index];
    const bool concerned = is_about_any(row.about, kind, items, ids) ||
                           (pooled && row.family == model.capacity_family) ||
                           std::ranges::any_of(row.terms, [&](const Term& term) -> bool {
                             return named[term.column];
                           });
    shown.rows[index] = shown.rows[index] && concerned;
  }
  std::transform(named.begin(), named.end(), shown.columns.begin(), shown.columns.begin(),
                 std::logical_or<bool>());
}

template <typename Item>
void check_ids(std::string_view kind, const std::vector<std::string>& ids,
               std::span<const ReleaseModel* const> models, std::vector<Item> Scenario::*items) {
  std::vector<std::string_view> known;
  for (const ReleaseModel* model : models) {
    for (const Item& item : model->scenario->*items) {
      known.push_back(item.id);
    }
  }
  for (const std::string& id : ids) {
    if (!is_among(known, id)) {
      throw Error(ExitCode::bad_input, fmt::format("--{0}: the scenario has no {0} {1}{2}", kind,
                                                   in_quotes(id), suggestion(id, known)));
    }
  }
}

}  // namespace

Shown apply_filter(const ReleaseModel& model, const AuditFilter& filter) {
  const Scenario& scenario = *model.scenario;
  Shown shown{{}, std::vector<bool>(model.linear.columns.size(), filter.empty())};
  const auto in_release = [&](const Subjects& about) {
    return is_about_any(about, Subject::Kind::release, scenario.releases, filter.releases);
  };
  for (const Row& row : model.linear.rows) {
    shown.rows.push_back(
        (filter.families.empty() || is_among(filter.families, row.family->name)) &&
        in_release(row.about) &&
        is_about_any(row.about, Subject::Kind::rule, scenario.rules, filter.rules));
    if (shown.rows.back() && !filter.has_subjects()) {
      for (const Term& term : row.terms) {
        shown.columns[term.column] = true;
      }
    }
  }
  narrow_to(shown, model, Subject::Kind::team, scenario.teams, filter.teams);
  narrow_to(shown, model, Subject::Kind::requirement, scenario.requirements, filter.requirements,
            model.plan.shipped);
  narrow_to(shown, model, Subject::Kind::package, scenario.packages, filter.packages,
            model.plan.complete);
  for (std::size_t index = 0; filter.has_subjects() && index < shown.columns.size(); ++index) {
    shown.columns[index] = shown.columns[index] && in_release(model.linear.columns[index].about);
  }
  return shown;
}

void check_filter(const AuditFilter& filter, std::span<const ReleaseModel* const> models) {
  std::vector<std::string_view> families;
  for (const ReleaseModel* model : models) {
    for (const Family* family : families_of(model->linear)) {
      if (!is_among(families, family->name)) {
        families.push_back(family->name);
      }
    }
  }
  for (const std::string& name : filter.families) {
    if (!is_among(families, name)) {
      throw Error(ExitCode::bad_input,
                  fmt::format("--family: this model has no family {}, {}{}", in_quotes(name),
                              families.empty() ? "nor any other" : "only " + listed(families),
                              suggestion(name, families)));
    }
  }
  check_ids("team", filter.teams, models, &Scenario::teams);
  check_ids("requirement", filter.requirements, models, &Scenario::requirements);
  check_ids("package", filter.packages, models, &Scenario::packages);
  check_ids("release", filter.releases, models, &Scenario::releases);
  check_ids("rule", filter.rules, models, &Scenario::rules);
}

}  // namespace relplan
