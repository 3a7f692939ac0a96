#pragma once

#include "generator/scenario/scenario.hpp"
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
  bool defies_fixed(const Scenario& scenario) const {
    return scenario.requirements[requirement].fixed == (release == never ? Fixed::in : Fixed::out);
  }
  friend bool operator==(Placement, Placement) = default;
};

/// Adds the statement that every plan makes this choice, and gives it. The choice must not be the
/// opposite of the requirement's own `fixed`.
Statement force_placement(Scenario& scenario, Placement placement);
/// Leaves just the plans that make another choice. There must be one.
void forbid_placement(Scenario& scenario, Placement placement);

/// Leaves just the plans in which at most `changes` requirements differ from `selected`: they
/// enter, leave or change their release.
void keep_near(Scenario& scenario, const Selection& selected, std::int64_t changes);

/// Leaves just the plans with another selection.
void forbid_selection(Scenario& scenario, const Selection& selected);

/// For a rule: `amount` if the requirement ships in a release from `first` to `last`.
Rule::Term term_if_shipped(const Scenario& scenario, RequirementIndex requirement, int first,
                           int last, Decimal amount);

/// Appends a requirement with no effort that adds `value`, times the weight of `release`, to the
/// objective when selected. It can ship only in that release.
/// It poses a choice of an analysis as part of a scenario, so that the answer passes through the
/// same formulations and the same exact check as any plan. See `shortcut::auxiliary_binary`.
RequirementIndex add_auxiliary_binary(Scenario& scenario, Decimal value, ReleaseIndex release);

}  // namespace relplan
