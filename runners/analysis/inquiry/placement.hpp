#pragma once

#include "runners/plan/check/check.hpp"

namespace relplan {

/// As the release of a `Placement`: selected, in whichever release.
inline constexpr ReleaseIndex sometime = never - 1;

/// A choice for one requirement: a release, `never` or `sometime`.
struct Placement {
  RequirementIndex requirement = 0;
  ReleaseIndex release = never;

  bool holds_in(const Selection& selected) const {
    return release == sometime ? selected[requirement]
                               : selected.release_of(requirement) == release;
  }
  friend bool operator==(Placement, Placement) = default;
};

/// Adds the statement that every plan makes this choice, and gives it. The choice must not be the
/// opposite of the requirement's own `fixed`.
Statement force_placement(Scenario& scenario, Placement placement);
/// Leaves just the plans that make another choice. There must be one.
void forbid_placement(Scenario& scenario, Placement placement);

/// For a rule: `amount` if the requirement ships in a release from `first` to `last`.
Rule::Term term_if_shipped(const Scenario& scenario, RequirementIndex requirement, int first,
                           int last, Decimal amount);

}  // namespace relplan
