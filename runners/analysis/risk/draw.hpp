#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "generator/number/split_mix.hpp"
#include "generator/scenario/uncertainty.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/lending.hpp"

namespace relplan::risk {

/// Uniform numbers that depend only on a seed, the stream's names and the number of the draw.
/// Threads and standard libraries cannot change them, and two plans get the same draws.
class RandomStream {
 public:
  explicit RandomStream(std::uint64_t seed) : key_(SplitMix64::mixed(seed)) {}

  /// An independent stream for one thing, such as a requirement's id.
  RandomStream named(std::string_view name) const {
    std::uint64_t key = SplitMix64::mixed(key_ + name.size() + 1);
    for (const char letter : name) {
      key = SplitMix64::mixed(key + SplitMix64::step + static_cast<unsigned char>(letter));
    }
    return RandomStream(key);
  }

  /// In [0, 1).
  double uniform(std::uint64_t draw) const {
    return static_cast<double>(SplitMix64::mixed(key_ + (draw + 1) * SplitMix64::step) >> 11U) *
           0x1p-53;
  }

 private:
  std::uint64_t key_;
};

/// A triangular distribution, sampled by inversion with operations that IEEE 754 rounds exactly.
class Triangle {
 public:
  explicit Triangle(const Spread& spread)
      : low_(spread.low.to_double()),
        high_(spread.high.to_double()),
        rise_((spread.likely - spread.low).to_double()),
        fall_((spread.high - spread.likely).to_double()) {}

  /// The value that a `share` of all draws stay below.
  double quantile(double share) const {
    const double width = rise_ + fall_;
    return share * width < rise_ ? low_ + std::sqrt(share * width * rise_)
                                 : high_ - std::sqrt((1 - share) * width * fall_);
  }

 private:
  double low_;
  double high_;
  double rise_;
  double fall_;
};

/// The factor by which one estimate is wrong, in each draw.
struct RandomFactor {
  Triangle distribution;
  RandomStream stream;

  double in(std::uint64_t draw) const { return distribution.quantile(stream.uniform(draw)); }
};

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
