#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <vector>

#include "runners/analysis/risk/draw.hpp"
#include "runners/render/json/json.hpp"
#include "runners/system/parallel/parallel_for.hpp"

namespace relplan::risk {

inline constexpr std::int64_t max_draws = 10'000'000;

struct SimulationOptions {
  std::size_t draws = 10'000;
  std::uint64_t seed = 1;
  bool rearrange_transfers = false;  ///< Matters only under the `transfers` formulation.
  unsigned jobs = 1;                 ///< Changes no figure.
  CountProgress on_progress{};
  std::stop_token stop{};
};

/// How often something happened, as an estimate of its chance.
struct Chance {
  std::size_t hits = 0;
  std::size_t draws = 1;

  double probability() const { return static_cast<double>(hits) / static_cast<double>(draws); }
  struct Interval {
    double low = 0;
    double high = 1;
  };
  /// Wilson's score interval at 95%, which stays accurate near 0 and 1.
  Interval interval() const;
  Json interval_json() const;
};

/// Of a figure that may be infinite.
struct Percentiles {
  double median = 0;
  double p90 = 0;
};

/// One figure over all draws.
class Sample {
 public:
  explicit Sample(std::vector<double> values = {0});
  /// The least value that at least `percent` in a hundred draws do not pass.
  double percentile(std::size_t percent) const;
  double share_up_to(double value) const;
  double mean() const;
  Percentiles percentiles() const { return {percentile(50), percentile(90)}; }

 private:
  std::vector<double> sorted_;
};

struct TeamRisk {
  Chance overrun;           ///< With transfers held.
  double mean_overrun = 0;  ///< Person-days, over the draws in which it overruns.
};

/// In each draw that does not fit, the missing person-days are put down to the estimates that were
/// exceeded, in proportion to their excess.
struct RiskDriver {
  RequirementIndex requirement = 0;
  double share = 0;  ///< Of the missing person-days of all draws.
};

struct ReleaseRisk {
  /// Under `carry_over`, that all the work up to this release fits in the days up to it.
  Chance fit;
  /// Whole days beyond the plan's own; infinite if none is enough. Nothing if a team's size is
  /// unknown.
  std::optional<Percentiles> delay{};
};

/// The figures of a roadmap are those of the whole: it fits when every release does, and its delay
/// is the longest of any release.
struct Simulation {
  std::uint64_t seed = 0;
  Cover cover = Cover::held;
  Chance fit;
  /// Under the `transfers` formulation; `fit` is one of them. Transfers are not rearranged where
  /// days carry over.
  std::optional<Chance> fit_held;
  std::optional<Chance> fit_rearranged;
  /// Draws for which rearranged transfers were neither found nor ruled out. They count as misses.
  std::size_t undecided = 0;

  std::vector<ReleaseRisk> releases;
  std::vector<TeamRisk> teams;
  Sample missing_person_days;
  std::optional<Sample> extra_days;  ///< As `ReleaseRisk::delay`.
  Sample objective;                  ///< If all of the plan ships.
  std::vector<RiskDriver> drivers;   ///< Largest first; none with a share of zero.
};

/// Throws `InputError` unless the scenario has an `uncertainty` section.
void require_uncertainty(const Scenario& scenario);

/// Throws `Error` (bad input) for that, outside `shortcut::simulation`, and if the options ask to
/// rearrange where that cannot be done.
void require_simulation(const Scenario& scenario, const Variant& variant,
                        const SimulationOptions& options);

/// Plays the plan out under the scenario's `uncertainty`. The plan may overload a team, but must
/// keep the rules of transfers. Throws `Error` when interrupted.
Simulation simulate(const Scenario& scenario, const Variant& variant, const Plan& plan,
                    const SimulationOptions& options);

}  // namespace relplan::risk
