#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

/// Follows dependencies from one choice to those that it forces. The scenario must outlive it.
class DependencyGraph {
 public:
  explicit DependencyGraph(const Scenario& scenario)
      : DependencyGraph(scenario, scenario.default_variant()) {}
  /// Empty if the variant has no dependencies.
  DependencyGraph(const Scenario& scenario, const Variant& variant);

  /// Positions in `Scenario::dependencies` of those that name the requirement.
  const std::vector<std::uint32_t>& touching(RequirementIndex requirement) const {
    return touching_[requirement];
  }

  /// `selected` with `added` and all that those require or go together with.
  std::vector<bool> with_prerequisites(std::vector<bool> selected,
                                       std::vector<RequirementIndex> added) const;

  /// What every valid plan selects: the requirements fixed in and all that they need.
  /// Nothing if the `fixed` statements and the dependencies contradict each other.
  std::optional<std::vector<bool>> forced_selection() const;

  /// `selected` with the opposite choice for one requirement, and the changes that follow from it.
  /// `selected` must keep all dependencies and `fixed` statements. Nothing if no selection with
  /// that choice does.
  std::optional<std::vector<bool>> flipped(std::vector<bool> selected,
                                           RequirementIndex requirement) const;

 private:
  /// Flips `changed` in `selected` and mends each dependency that breaks. False if that needs a
  /// fixed requirement to change, or any to change twice.
  bool propagate(std::vector<RequirementIndex> changed, std::vector<bool>& selected) const;

  const Scenario* scenario_;
  std::vector<std::vector<std::uint32_t>> touching_;
};

bool holds(const Dependency& dependency, const std::vector<bool>& selected);

}  // namespace relplan
