#pragma once

#include <string_view>

#include "generator/scenario/shortcut_scope.hpp"

// The scope of each shortcut of the analyses, with what it assumes. Name a new formulation or
// extension in a scope only if the assumption still holds for it.
namespace relplan::shortcut {

using enum Formulation;
using enum Extension;

/// The reason to give for what is left unanswered outside a scope.
inline constexpr std::string_view out_of_scope =
    "the model has parts that this analysis does not know";

/// The forced selection has the least work, and taking every offer of days breaks nothing.
/// Otherwise the solver decides whether there is a plan.
inline constexpr ShortcutScope bare_plan{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// Every row is a `Statement`. Otherwise there are no conflicts and no repairs.
inline constexpr ShortcutScope conflicts{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// A further requirement with no effort changes no other row, and adds just its value. Otherwise
/// flips are solved singly, and there are no repairs.
inline constexpr ShortcutScope auxiliary_binary{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// People and days matter only through each team's capacity, in multiples of `day_grain`, and more
/// of it takes no plan away. Otherwise they are not valued, and there is no repair with days.
inline constexpr ShortcutScope capacity{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// No plan makes a choice that the `DependencyGraph` rules out. Otherwise each flip is solved.
inline constexpr ShortcutScope propagation{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// Only statements, penalties and a lack of days block a choice. Otherwise none is named.
inline constexpr ShortcutScope obstacles{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// A revenue enters only the objective, by its release's weight, and rules that measure it.
inline constexpr ShortcutScope break_even{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// A valid plan stays valid, with the same objective, further along the axis.
inline constexpr ShortcutScope frontier{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// Decisions only bring days at a cost, so a selection that fits is best without any. Otherwise the
/// solver chooses them, and the delay that would make a plan fit is not worked out.
inline constexpr ShortcutScope own_days{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

/// A plan fits whenever each team has the days for its work. Otherwise there is no chance to give.
inline constexpr ShortcutScope simulation{
    {pool, teams, transfers}, {dependencies, packages, hiring, deadline, robust, baseline, rules}};

}  // namespace relplan::shortcut
