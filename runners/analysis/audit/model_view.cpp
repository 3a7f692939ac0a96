#include "runners/analysis/audit/model_view.hpp"

#include <algorithm>
#include <numeric>

namespace relplan {

std::vector<NamedSubject> ModelView::subjects(const Subjects& about) const {
  std::vector<NamedSubject> named;
  for (const Subject& subject : about) {
    if (subject.kind == Subject::Kind::team) {
      named.push_back({"team", scenario().teams[subject.index].id});
    } else if (subject.kind == Subject::Kind::requirement) {
      const Requirement& requirement = scenario().requirements[subject.index];
      named.push_back({"requirement", requirement.id, requirement.title});
    } else if (subject.kind == Subject::Kind::package) {
      const Package& package = scenario().packages[subject.index];
      named.push_back({"package", package.id, package.title});
    } else if (subject.kind == Subject::Kind::rule) {
      named.push_back(
          {"rule", scenario().rules[subject.index].id, scenario().rules[subject.index].title});
    } else if (subject.kind == Subject::Kind::release) {
      named.push_back({"release", scenario().releases[subject.index].id});
    }
  }
  return named;
}

std::optional<std::string_view> ModelView::release_of(const Subjects& about) const {
  if (!scenario().is_roadmap()) {
    return std::nullopt;
  }
  const auto* const release = std::ranges::find(about, Subject::Kind::release, &Subject::kind);
  return release != about.end() ? std::string_view(scenario().releases[release->index].id) : "";
}

std::map<std::size_t, std::vector<std::string_view>> ModelView::merged_requirements() const {
  std::map<std::size_t, std::vector<std::string_view>> merged;
  for (RequirementIndex j = 0; j < scenario().requirements.size(); ++j) {
    const std::string_view id = scenario().requirements[j].id;
    for (const auto& by_requirement : model.plan.shipped) {
      const std::optional<Variable>& shipped = by_requirement[j];
      const Subject own = shipped ? column(shipped->index).about.front() : of_requirement(j);
      if (shipped && (own.kind != Subject::Kind::requirement || own.index != j)) {
        std::vector<std::string_view>& ids = merged[shipped->index];
        if (ids.empty() || ids.back() != id) {  // Releases may share a column too.
          ids.push_back(id);
        }
      }
    }
  }
  return merged;
}

std::vector<std::size_t> ModelView::shown_rows(const Family* family) const {
  std::vector<std::size_t> rows;
  for (std::size_t index = 0; index < shown.rows.size(); ++index) {
    if (shown.rows[index] && (family == nullptr || row(index).family == family)) {
      rows.push_back(index);
    }
  }
  return rows;
}

std::vector<std::size_t> ModelView::shown_columns() const {
  std::vector<std::size_t> columns(shown.columns.size());
  std::iota(columns.begin(), columns.end(), 0);
  std::erase_if(columns, [&](std::size_t index) { return !shown.columns[index]; });
  return columns;
}

RowSources ModelView::row_sources(std::size_t index) const {
  if (model.record) {
    return model.record->row(model.linear, index);
  }
  RowSources unknown{Traced::unknown(row(index).bound)};
  unknown.terms.reserve(row(index).terms.size());
  for (const Term& term : row(index).terms) {
    unknown.terms.push_back(Traced::unknown(term.coefficient));
  }
  return unknown;
}

Traced ModelView::objective_source(std::size_t index) const {
  return model.record ? model.record->objective(model.linear, index)
                      : Traced::unknown(column(index).objective);
}

Traced ModelView::upper_source(std::size_t index) const {
  return model.record ? model.record->upper(model.linear, index)
                      : Traced::unknown(column(index).upper.value_or(0));
}

Traced ModelView::offset_source() const {
  return model.record ? model.record->objective_offset(model.linear)
                      : Traced::unknown(model.linear.objective_offset);
}

}  // namespace relplan
