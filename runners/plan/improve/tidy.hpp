#pragma once

#include "runners/plan/plan.hpp"

namespace relplan {

// Among equally good plans, these choose the sensible one. Each takes a valid plan, and gives a
// valid plan that is worth at least as much.

/// Without the requirements that earn nothing and that nothing needs.
Plan without_worthless(const Scenario& scenario, const Variant& variant, Plan plan);

/// Without the transfers, hires and extra days that the selection can do without.
Plan without_idle_days(const Scenario& scenario, const Variant& variant, Plan plan);

/// With each requirement in the earliest release to which it can simply move, with what it needs.
Plan as_early_as_possible(const Scenario& scenario, const Variant& variant, Plan plan);

/// What shipping the requirement in that release adds to the objective, whatever else is selected.
Decimal worth_alone(const Scenario& scenario, const Variant& variant, RequirementIndex requirement,
                    ReleaseIndex release);

}  // namespace relplan
