#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runners/analysis/risk/sampling.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/lending.hpp"

namespace relplan::risk {

/// What one release stands to lose from wrong estimates, in the form that a draw needs.
/// A draw adds only its deviations to margins that were computed exactly.
struct Exposure {
  struct UncertainEffort {
    RequirementIndex requirement = 0;
    TeamIndex team = 0;
    double days = 0;
    RandomFactor factor;
  };
  struct UncertainRevenue {
    double amount = 0;
    RandomFactor factor;
  };
  struct Margin {
    double spare = 0;  ///< With the plan's transfers. A robust plan's reserve is there to be used.
    Slack before_transfers;
    double people = 0;  ///< The person-days that one more day gives.
  };

  RandomFactor common;
  std::vector<UncertainEffort> estimates{};
  std::vector<UncertainRevenue> revenues{};  ///< Only its own that are uncertain; weighted.
  std::vector<Margin> teams{};
  Margin pool{};
  bool knows_people = true;  ///< Without it, missing person-days cannot be turned into days.
};

/// The scenario must have an `uncertainty` section. Under `carry_over` a release draws on what the
/// earlier ones left, so it is exposed to their estimates too.
Exposure exposure_of(const Scenario& scenario, const Plan& plan, const Assessment& assessment,
                     ReleaseIndex release, std::uint64_t seed);

/// Which days can make up for a team's overrun.
enum class Cover : std::uint8_t {
  held,        ///< Its own and those of the planned transfers.
  rearranged,  ///< Whatever other teams can lend, once the efforts are known.
  pooled,      ///< Anyone's, without loss.
};

/// One way in which a release may turn out. Each thread has its own, and reuses it.
class Draw {
 public:
  Draw(const Exposure& exposure, const Lending& lending);

  /// Becomes the draw with this number.
  void roll(std::uint64_t number);

  /// Person-days beyond each estimate of the exposure; negative for an underrun.
  std::span<const double> deviations() const { return deviations_; }
  double revenue_deviation() const { return revenue_deviation_; }
  /// Person-days beyond what the team has, with transfers held. Never negative.
  double overrun(TeamIndex team) const;

  /// The person-days that are lacking; zero when the work fits.
  double missing_days(Cover cover);
  /// False proves that no rearranged transfers make the work fit.
  bool might_fit_rearranged() { return lending_.might_fit(slack_after(0)); }
  /// The whole days of delay after which the work fits; infinite if no delay is enough.
  double extra_days(Cover cover);

 private:
  std::span<const Slack> slack_after(double extra_days);
  double extra_days_held() const;
  double extra_days_rearranged();

  const Exposure& exposure_;
  const Lending& lending_;
  std::vector<double> deviations_;
  std::vector<double> team_deviations_;
  std::vector<Slack> slack_;
  double total_deviation_ = 0;
  double revenue_deviation_ = 0;
};

}  // namespace relplan::risk
