#pragma once

#include "generator/scenario/shortcut_scope.hpp"
#include "runners/plan/plan.hpp"

namespace relplan {

// Among equally good plans, these choose the sensible one. Each takes a valid plan, and gives a
// valid plan whose objective is at least as high. Outside this scope they leave the plan as it is.
inline constexpr ShortcutScope tidying_scope{
    {Formulation::pool, Formulation::teams, Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules}};

/// Without the requirements that earn nothing and that nothing needs.
Plan without_worthless(const Scenario& scenario, const Variant& variant, Plan plan);

/// Without the transfers, hires and extra days that the selection can do without.
Plan without_idle_days(const Scenario& scenario, const Variant& variant, Plan plan);

/// With each requirement in the earliest release to which it can simply move, with what it needs.
Plan as_early_as_possible(const Scenario& scenario, const Variant& variant, Plan plan);

/// What shipping the requirement in that release adds to the objective, whatever else is selected.
Decimal objective_alone(const Scenario& scenario, const Variant& variant,
                        RequirementIndex requirement, ReleaseIndex release);

}  // namespace relplan
