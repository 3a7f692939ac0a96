#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runners/analysis/risk/sampling.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/lending.hpp"

namespace relplan::risk {

/// What one release stands to lose from wrong estimates, in the form that a draw needs.
/// A draw adds only its deviations to margins that were computed exactly.
struct Exposure {
  struct Estimate {
    RequirementIndex requirement = 0;
    TeamIndex team = 0;
    double days = 0;
    RandomFactor factor;
  };
  struct Revenue {
    double amount = 0;
    RandomFactor factor;
  };
  struct Margin {
    double spare = 0;  ///< With the plan's transfers. A robust plan's reserve is there to be used.
    Slack before_transfers;
    double people = 0;  ///< The person-days that one more day gives.
  };

  RandomFactor common;
  std::vector<Estimate> estimates{};
  std::vector<Revenue> revenues{};  ///< Only its own that are uncertain; weighted.
  std::vector<Margin> teams{};
  Margin pool{};
  bool knows_people = true;  ///< Without it, missing person-days cannot be turned into days.
};

/// The scenario must have an `uncertainty` section. Under `carry_over` a release draws on what the
/// earlier ones left, so it is exposed to their estimates too.
Exposure exposure_of(const Scenario& scenario, const Plan& plan, const Assessment& assessment,
                     ReleaseIndex release, std::uint64_t seed);

/// Its people, or else its capacity per day of the release.
std::optional<Decimal> people_of(const Team& team, const Scenario& scenario, ReleaseIndex release);

}  // namespace relplan::risk
