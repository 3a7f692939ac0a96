#pragma once

#include <cstdint>
#include <vector>

#include "runners/analysis/explain/estimate.hpp"
#include "runners/analysis/explain/inquiry.hpp"
#include "runners/plan/selection_change.hpp"

namespace relplan {

/// One way to loosen the scenario, and the best plan then.
struct WhatIf {
  enum class Kind : std::uint8_t { person, days, unfixed };
  Kind kind = Kind::person;
  std::uint32_t index = 0;  ///< The team that gains a person, or the requirement set free.
  Decimal days{};           ///< That the person brings, or by which the period grows.
  Result result{};

  /// What it adds to the objective, before any cost of its own.
  Estimate gain(const Result& best) const;
  SelectionChange change(const Result& best) const;
};

/// One more person in each team, and each of the longer periods, as far as the scenario says what
/// a person or a day brings.
std::vector<WhatIf> resource_what_ifs(const Scenario& scenario,
                                      const std::vector<Decimal>& more_days);
/// Each of these requirements that is fixed, and not done, set free.
std::vector<WhatIf> unfixing_what_ifs(const Scenario& scenario, const Requirements& requirements);

/// Fills in each `result`.
void solve_what_ifs(const Inquiry& inquiry, const Plan& start, std::vector<WhatIf>& what_ifs);

}  // namespace relplan
