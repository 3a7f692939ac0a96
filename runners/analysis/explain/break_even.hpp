#pragma once

#include <optional>
#include <string_view>

#include "runners/analysis/explain/flip_ledger.hpp"

namespace relplan {

/// Why no one revenue decides whether the requirement is selected, or "": "a rule measures its
/// revenue".
std::string_view why_no_break_even(const Scenario& scenario, RequirementIndex requirement);

/// With more revenue than this every best plan selects the requirement, and with less none does. A
/// quotient by a weight is rounded up, to two places or to those of the values compared. Nothing
/// if there is no such revenue. `why_no_break_even` must be empty.
std::optional<ProvedRange> break_even_revenue(const Scenario& scenario, const FlipLedger& ledger,
                                              RequirementIndex requirement);

}  // namespace relplan
