#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "generator/model/model_record.hpp"
#include "generator/writers/contents.hpp"
#include "generator/writers/names.hpp"
#include "runners/analysis/audit/filter.hpp"

namespace relplan {

/// A subject as the scenario names it.
struct NamedSubject {
  std::string_view kind;  ///< "team", "requirement", "package", "rule" or "release".
  std::string_view id;
  std::string_view title{};
};

/// A model with the names that its files use, and the part of it that a filter lets through.
struct ModelView {
  ModelView(const ReleaseModel& viewed, const AuditFilter& filter)
      : model(viewed), names(readable_names(viewed)), shown(apply_filter(viewed, filter)) {}

  const Scenario& scenario() const { return *model.scenario; }
  const Row& row(std::size_t index) const { return model.linear.rows[index]; }
  const Column& column(std::size_t index) const { return model.linear.columns[index]; }
  /// Without the numbers that only tell rows apart.
  std::vector<NamedSubject> subjects(const Subjects& about) const;
  /// The id of the release that it is about: empty for the whole roadmap, nothing for a period.
  std::optional<std::string_view> release_of(const Subjects& about) const;
  std::vector<std::size_t> shown_rows(const Family* family = nullptr) const;  ///< By default, all.
  std::vector<std::size_t> shown_columns() const;
  /// By column of the tight form: the ids of the requirements that were merged into it.
  std::map<std::size_t, std::vector<std::string_view>> merged_requirements() const;
  /// Those that the scenario has data for, and that the model lacks.
  ExtensionSet extensions_off() const {
    return scenario().extensions().without(model.options.variant.extensions);
  }
  // If the model has no record, each number is unknown.
  RowSources row_sources(std::size_t index) const;
  Traced objective_source(std::size_t index) const;
  Traced upper_source(std::size_t index) const;
  Traced offset_source() const;
  std::size_t nonzeros() const { return count_nonzeros(model.linear); }

  const ReleaseModel& model;
  ModelNames names;
  Shown shown;
};

}  // namespace relplan
