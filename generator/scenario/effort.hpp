#pragma once

#include <cstdint>
#include <vector>

#include "generator/diagnostics/location.hpp"
#include "generator/number/decimal.hpp"

namespace relplan {

// Positions in the scenario's lists.
using TeamIndex = std::uint32_t;
using RequirementIndex = std::uint32_t;
using PackageIndex = std::uint32_t;
using ReleaseIndex = std::uint8_t;

/// a_ij. A list of these is sorted by team, with no team twice and no zero.
struct Effort {
  TeamIndex team = 0;
  Decimal days;
};

Decimal total_days(const std::vector<Effort>& effort);
Decimal days_in(const std::vector<Effort>& effort, TeamIndex team);
/// Keeps the list sorted and free of zeros.
void set_days(std::vector<Effort>& effort, TeamIndex team, Decimal days);

}  // namespace relplan
