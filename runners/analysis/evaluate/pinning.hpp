#pragma once

#include <cstdint>
#include <optional>

#include "runners/analysis/evaluate/own_plan.hpp"

namespace relplan {

// Scenarios that ask a solver about a plan whose requirements are given.

/// Which statements a plan's unplaced requirements must keep.
enum class Keeping : std::uint8_t { all, all_but_rules, nothing };

/// The scenario in which only the decisions and the releases of the unplaced are
/// left to choose. A statement that no such choice can keep or break is taken out: it is reported
/// apart, and must not hide whether the work fits.
Scenario pinned_to(Scenario scenario, const GivenPlan& given, Keeping keeping);

/// With no offer of days but an unlimited delay, and minus the extra days as its objective. Nothing
/// if the size of a team is not known.
std::optional<Scenario> with_any_delay(Scenario scenario);

}  // namespace relplan
