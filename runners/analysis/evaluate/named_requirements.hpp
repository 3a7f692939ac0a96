#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "runners/analysis/evaluate/own_plan.hpp"
#include "runners/report/text/requirement_names.hpp"

namespace relplan {

/// Gathers the requirements that an input names, and their releases.
class NamedRequirements {
 public:
  NamedRequirements(const Scenario& scenario, Diagnostics& diagnostics);

  /// Whether an input may name releases.
  bool takes_releases() const { return scenario_.is_roadmap(); }
  /// A title serves as an id.
  bool is_id(std::string_view text) const {
    return names_.knows(text) || names_.is_finished_row(text);
  }
  /// The release of that id; else the only one that differs from it in case or spacing alone.
  std::optional<ReleaseIndex> release_named(std::string_view text) const;
  /// Like `release_named`, and reports an unknown one.
  std::optional<ReleaseIndex> resolve_release(std::string_view text, const Location& where);

  void add(std::string_view id, const Location& where, std::optional<ReleaseIndex> release);
  /// The same for a table's cell, which cannot hold every id as it is.
  void add_cell(std::string_view text, const Location& where,
                std::optional<ReleaseIndex> release = std::nullopt);

  /// Adds what is done. Throws `InputError` if anything was reported.
  GivenPlan finish(const Source* source) &&;

 private:
  const Scenario& scenario_;
  Diagnostics& diagnostics_;
  RequirementNames names_;
  IdIndex releases_;
  std::map<std::string, Requirements> by_cell_text_;
  std::vector<bool> named_;
  Selection placed_;
};

}  // namespace relplan
