#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runners/report/text/extras.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {

/// By requirement, the first statement of the scenario that bears on its choice, or "".
std::vector<Text> choice_notes(const Reported& report);

/// The reason of a selected requirement that nothing holds in the plan.
inline constexpr std::string_view earns_its_place = "fits, and earns revenue";

/// By requirement, why it is in or out. It takes no solve: each is a fact about the plan as it
/// stands, or says that it is not worked out. What `extras` knows of the opposite choice follows.
std::vector<Text> choice_reasons(const Reported& report, const ReportExtras& extras);

}  // namespace relplan::reporting
