#pragma once

#include <cstdint>
#include <vector>

#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/plan_change.hpp"

namespace relplan {

struct ExplanationRequest {
  Requirements requirements;  ///< None twice.
  bool resources = true;      ///< The value of more people and of more days.
  std::vector<Decimal> more_days{1, 5, 10};
  bool rules = true;  ///< The price of each rule.
};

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
  PlanChange change(const Scenario& scenario, const Result& best) const;
};

/// What the request asks for. The resources are one more person in each team and each longer
/// period, in each open release, as far as the scenario says what they bring. Then comes each
/// `fixed` and promise of its requirements, unless they are done, and each rule.
std::vector<WhatIf> what_ifs_for(const Inquiry& inquiry, const ExplanationRequest& request);

/// Fills in each `result`. `best` is the result, with a plan, of the inquiry's scenario.
void solve_what_ifs(const Inquiry& inquiry, const Result& best, std::vector<WhatIf>& what_ifs);

}  // namespace relplan
