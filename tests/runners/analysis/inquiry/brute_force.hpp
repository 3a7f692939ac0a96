#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "generator/input/sections/read.hpp"
#include "runners/analysis/inquiry/inquiry.hpp"
#include "tests/support/oracle.hpp"

namespace relplan::testing {

/// A random scenario. The seeds take the formulations in turn, and some add a baseline or reserves.
Scenario scenario_to_explain(std::uint32_t seed,
                             const RandomShape& shape = {.max_requirements = 6});

/// With rules and `requires_any` among all other extensions; for an odd seed, a roadmap.
Scenario ruled_scenario_to_explain(std::uint32_t seed);

/// With the built-in solver and no time limit.
Inquiry inquiry_into(const Scenario& scenario, const InquirySettings& settings = {});
Result best_of(const Inquiry& inquiry);

struct ValuedSelection {
  Selection selected;
  Decimal value;
};
/// Every selection that can be made valid, best first.
std::vector<ValuedSelection> valid_selections(const Scenario& scenario);
std::optional<Decimal> true_value(const Scenario& scenario, const Selection& selected);
std::optional<Decimal> true_optimum(const Scenario& scenario);

}  // namespace relplan::testing
