#pragma once

#include <cstdint>
#include <vector>

#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/resource_change.hpp"
#include "runners/plan/change/selection_change.hpp"

namespace relplan {

/// One way to loosen the scenario, and the best plan then.
struct WhatIf {
  enum class Kind : std::uint8_t { person, days, unfixed, promise, rule };
  Kind kind = Kind::person;
  /// The team that gains a person, the requirement set free, or the promise or rule dropped.
  std::uint32_t index = 0;
  Decimal days{};            ///< That the person brings, or by which the period grows.
  ReleaseIndex release = 0;  ///< That gains the person or the days.
  Result result{};

  /// What it adds to the objective, before any cost of its own.
  ProvedRange gain(const Result& best) const;
  SelectionChange change(const Result& best) const;
  ResourceChange resources(const Scenario& scenario, const Result& best) const;
};

/// For each open release: one more person in each team, and each of the longer periods, as far as
/// the scenario says what a person or a day brings.
std::vector<WhatIf> resource_what_ifs(const Scenario& scenario,
                                      const std::vector<Decimal>& more_days);
/// Each `fixed` and each promise of these requirements removed, but for those that are done.
std::vector<WhatIf> unfixing_what_ifs(const Scenario& scenario, const Requirements& requirements);

/// Each rule dropped, hard or soft.
std::vector<WhatIf> rule_what_ifs(const Scenario& scenario);

/// Fills in each `result`. `best` is the result, with a plan, of the inquiry's scenario.
void solve_what_ifs(const Inquiry& inquiry, const Result& best, std::vector<WhatIf>& what_ifs);

}  // namespace relplan
