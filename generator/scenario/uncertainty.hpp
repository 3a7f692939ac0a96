#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string_view>

#include "generator/number/decimal.hpp"

namespace relplan {

/// A triangular distribution of the factor by which an estimate turns out wrong.
struct Spread {
  Decimal low = 1;
  Decimal likely = 1;
  Decimal high = 1;

  friend bool operator==(const Spread&, const Spread&) = default;
};

struct Uncertainty {
  /// What gets a factor of its own: each team's estimate for a requirement, or the requirement.
  enum class Independent : std::uint8_t { estimates, requirements };
  static constexpr std::array<std::string_view, 2> independent_names{"estimates", "requirements"};

  Independent independent = Independent::estimates;
  Spread effort;
  Spread common;  ///< One more factor, shared by all efforts.
  Spread revenue;
  std::map<std::uint32_t, Spread> effort_of;  ///< Overrides, by requirement.
  std::map<std::uint32_t, Spread> revenue_of;

  const Spread& effort_spread(std::uint32_t requirement) const;
  const Spread& revenue_spread(std::uint32_t requirement) const;
  /// By how much the high end of a requirement's range passes its estimate. Never negative.
  Decimal worst_overrun(std::uint32_t requirement) const;
};

}  // namespace relplan
