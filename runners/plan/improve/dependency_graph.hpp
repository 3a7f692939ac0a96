#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "generator/scenario/scenario.hpp"

namespace relplan {

/// Follows `requires`, `after`, `together` and `excludes` from one choice to those that it forces,
/// by propagating the earliest and latest release of each requirement. What it rules out is
/// impossible. What it allows may still break `requires_any`, a rule or a capacity. The scenario
/// must outlive it.
class DependencyGraph {
 public:
  explicit DependencyGraph(const Scenario& scenario)
      : DependencyGraph(scenario, scenario.default_variant()) {}
  /// With no links if the variant has no dependencies.
  DependencyGraph(const Scenario& scenario, const Variant& variant);

  /// `members` with all that they require, come after or go together with.
  std::vector<bool> with_prerequisites(std::vector<RequirementIndex> members) const;

  /// What every valid plan selects, each as late as it may ship: what is fixed in or promised, and
  /// all that it needs. Nothing if those statements and the dependencies contradict each other.
  std::optional<Selection> forced_selection() const;

  /// `selected` with one requirement in that release, or `never`, and the least changes that follow
  /// from it. `selected` must keep all dependencies, promises and `fixed` statements. Nothing if no
  /// selection with that choice does.
  std::optional<Selection> moved(Selection selected, RequirementIndex requirement,
                                 ReleaseIndex release) const;

 private:
  /// The number of releases stands for `never`.
  struct Window {
    int earliest = 0;
    int latest = 0;
  };

  /// Narrows the windows until they keep every dependency. False if one becomes empty.
  bool propagate(std::vector<RequirementIndex> changed, std::vector<Window>& windows) const;
  ReleaseIndex release_at(int position) const {
    return position == end_ ? never : static_cast<ReleaseIndex>(position);
  }

  const Scenario* scenario_;
  int end_;
  std::vector<std::vector<std::uint32_t>> touching_;  ///< By requirement, its dependencies.
  std::vector<Window> windows_;
  bool consistent_ = false;
};

}  // namespace relplan
