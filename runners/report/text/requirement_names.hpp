#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan {

/// Finds the requirement that a user names: by its id, else by its title, else by its title in
/// another case. The scenario must outlive it.
class RequirementNames {
 public:
  explicit RequirementNames(const Scenario& scenario);

  /// Nothing for a name that is unknown, or that several share.
  std::optional<RequirementIndex> find(std::string_view name) const;
  /// Whether it is an id or a title, be it of several.
  bool knows(std::string_view name) const { return !matches(name).empty(); }
  /// Why `find` gave nothing: the ids that share the title, why the table's row is not planned, or
  /// the nearest name.
  std::string problem(std::string_view name) const;
  /// Whether it is the id of a table's row that is finished, and so in no plan.
  bool is_finished_row(std::string_view id) const;
  /// Like `find`, but throws `Error` (bad input).
  RequirementIndex require(std::string_view name) const;

 private:
  std::vector<RequirementIndex> matches(std::string_view name) const;
  const std::string* why_not_planned(std::string_view id) const;

  const Scenario& scenario_;
  IdIndex ids_;
  std::multimap<std::string, RequirementIndex> by_lower_title_;
};

}  // namespace relplan
