#pragma once

#include <optional>
#include <stop_token>

#include "generator/scenario/scenario.hpp"

namespace relplan {

/// The plan of a spreadsheet sorted by value per person-day, filled one release after another.
/// After what is fixed in, promised or needed for a rule, it takes each requirement or package in
/// that order, with all that its dependencies and the rules then ask for, if that fits and adds
/// value. It lends days where the formulation allows, but never hires or delays.
/// Nothing outside `shortcut::greedy_planning`.
std::optional<Selection> greedy_selection(const Scenario& scenario, const Variant& variant,
                                          const std::stop_token& stop = {});

}  // namespace relplan
