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

/// The teams, requirements or packages that a filter names, and the columns about them.
class SubjectMatch {
 public:
  template <typename Item>
  SubjectMatch(const LinearModel& model, Subject::Kind kind, const std::vector<Item>& items,
               const std::vector<std::string>& ids)
      : kind_(kind) {
    for (const Item& item : items) {
      named_.push_back(is_among(ids, item.id));
    }
    for (const Column& column : model.columns) {
      columns_.push_back(names_one_of(column.about));
    }
  }

  /// In the tight form, one column can stand for several requirements.
  template <typename Columns>
  void include(const std::vector<Columns>& by_release) {
    for (const Columns& column_by_item : by_release) {
      for (std::size_t item = 0; item < column_by_item.size(); ++item) {
        if (const std::optional<Variable> column = column_by_item[item]; column && named_[item]) {
          columns_[column->index] = true;
        }
      }
    }
  }

  /// The pool's capacity is every team's.
  void include(const Family* family) { shared_family_ = family; }

  bool matches(std::size_t column) const { return columns_[column]; }
  bool matches(const Row& row) const {
    return names_one_of(row.about) || row.family == shared_family_ ||
           std::ranges::any_of(row.terms, [&](const Term& term) { return columns_[term.column]; });
  }

 private:
  bool names_one_of(const Subjects& about) const {
    return std::ranges::any_of(
        about, [&](Subject subject) { return subject.kind == kind_ && named_[subject.index]; });
  }

  Subject::Kind kind_;
  std::vector<bool> named_;
  std::vector<bool> columns_;
  const Family* shared_family_ = nullptr;
};

std::vector<SubjectMatch> subject_matches(const ReleaseModel& model, const AuditFilter& filter) {
  const Scenario& scenario = *model.scenario;
  std::vector<SubjectMatch> matches;
  if (!filter.teams.empty()) {
    matches.emplace_back(model.linear, Subject::Kind::team, scenario.teams, filter.teams)
        .include(model.options.variant.formulation == Formulation::pool ? model.capacity_family
                                                                        : nullptr);
  }
  if (!filter.requirements.empty()) {
    matches
        .emplace_back(model.linear, Subject::Kind::requirement, scenario.requirements,
                      filter.requirements)
        .include(model.plan.shipped);
  }
  if (!filter.packages.empty()) {
    matches.emplace_back(model.linear, Subject::Kind::package, scenario.packages, filter.packages)
        .include(model.plan.complete);
  }
  return matches;
}

/// Whether a row or column is about one of the items with these ids, or there are no ids.
template <typename Item>
bool is_about_any(const Subjects& about, Subject::Kind kind, const std::vector<Item>& items,
                  const std::vector<std::string>& ids) {
  return ids.empty() || std::ranges::any_of(about, [&](Subject subject) {
           return subject.kind == kind && is_among(ids, items[subject.index].id);
         });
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
  const std::vector<SubjectMatch> subjects = subject_matches(model, filter);
  Shown shown{{}, std::vector<bool>(model.linear.columns.size(), filter.empty())};
  const auto in_release = [&](const Subjects& about) {
    return is_about_any(about, Subject::Kind::release, model.scenario->releases, filter.releases);
  };
  for (const Row& row : model.linear.rows) {
    shown.rows.push_back(
        (filter.families.empty() || is_among(filter.families, row.family->name)) &&
        in_release(row.about) &&
        is_about_any(row.about, Subject::Kind::rule, model.scenario->rules, filter.rules) &&
        std::ranges::all_of(subjects, [&](const auto& subject) { return subject.matches(row); }));
    if (shown.rows.back() && subjects.empty()) {
      for (const Term& term : row.terms) {
        shown.columns[term.column] = true;
      }
    }
  }
  for (const SubjectMatch& subject : subjects) {
    for (std::size_t column = 0; column < shown.columns.size(); ++column) {
      shown.columns[column] =
          shown.columns[column] ||
          (subject.matches(column) && in_release(model.linear.columns[column].about));
    }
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
