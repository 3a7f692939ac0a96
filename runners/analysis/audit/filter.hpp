#pragma once

#include <span>
#include <string>
#include <vector>

#include "generator/model/release_model.hpp"

namespace relplan {

/// Narrows an audit. A row must match one entry of each list that is not empty. It matches a team,
/// requirement or package when it is about it, or holds a column that is; a release or rule only
/// when it is about it.
struct AuditFilter {
  std::vector<std::string> families{};
  std::vector<std::string> teams{};
  std::vector<std::string> requirements{};
  std::vector<std::string> packages{};
  std::vector<std::string> releases{};
  std::vector<std::string> rules{};

  bool has_subjects() const { return !teams.empty() || !requirements.empty() || !packages.empty(); }
  bool empty() const {
    return families.empty() && releases.empty() && rules.empty() && !has_subjects();
  }
};

/// By row and by column of a model.
struct Shown {
  std::vector<bool> rows;
  std::vector<bool> columns;
};

/// The columns shown are those about a named subject; with no subject, those of the rows shown.
/// A release narrows the former to its own.
Shown apply_filter(const ReleaseModel& model, const AuditFilter& filter);

/// Throws `Error` (bad input), with a suggestion, for a name that none of the models knows.
void check_filter(const AuditFilter& filter, std::span<const ReleaseModel* const> models);

}  // namespace relplan
