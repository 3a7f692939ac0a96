#pragma once

#include <functional>
#include <optional>

#include "generator/scenario/shortcut_scope.hpp"
#include "runners/plan/plan.hpp"

namespace relplan {

/// A plan is judged by its days and its statements alone. Otherwise there is no greedy plan.
inline constexpr ShortcutScope greedy_scope{
    {Formulation::pool, Formulation::teams, Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules}};

/// The plan of a spreadsheet sorted by value per person-day, filled one release after another.
/// After what is fixed in, promised or needed for a rule, it takes each requirement or package in
/// that order, with all that its dependencies and the rules then ask for, if that fits and adds
/// value. It lends days where the formulation allows, but never hires or delays, and so may be
/// invalid. Once `stop` is true it gives what it has. Nothing outside `greedy_scope`.
std::optional<Plan> greedy_plan(
    const Scenario& scenario, const Variant& variant,
    const std::function<bool()>& stop = [] { return false; });

}  // namespace relplan
