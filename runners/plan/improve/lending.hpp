#pragma once

#include <span>
#include <vector>

#include "runners/plan/check/check.hpp"

namespace relplan {

/// A team's days before any transfer.
struct Slack {
  double spare = 0;  ///< Negative when it is short.
  double own = 0;    ///< What it may send: bought days stay.

  /// With `reserve` days set aside.
  static Slack of(const Load& load, Decimal reserve);
};

/// Days to add to a margin computed from `size`, so that rounding never breaks an exact fit.
double rounding_allowance(Decimal size);

/// Transfers from the teams with a positive `surplus` to those with a negative one. The largest
/// need draws on the largest supply first, which keeps the transfers few.
std::vector<Decision> match_days(std::vector<Decimal> surplus);

/// Replaces a release's transfers by new ones for the teams that lack days. With one efficiency
/// they cover every shortage if any can; by pair they are greedy. The plan's check decides.
void lend_afresh(const Scenario& scenario, const std::vector<Load>& teams, Decisions& decisions);

/// Rearranges transfers, in whole units, for workloads that are too many to give to a solver.
class Lending {
 public:
  /// The `planned` transfers are one of the starting points of the search.
  explicit Lending(const Scenario& scenario, const Decisions& planned = {});

  /// The person-days still missing after the best transfers found; zero when the work fits.
  /// With one efficiency for all pairs of teams, it is the least possible unless a team lends days
  /// that it needs. By pair the problem is an integer flow with gains, and the search is greedy.
  double missing_days(std::span<const Slack> teams) const;
  /// The moves of the greedy search by pair.
  std::vector<Decision> greedy_transfers(std::span<const Slack> teams) const;

  /// False proves that no transfers make the work fit.
  bool might_fit(std::span<const Slack> teams) const;

 private:
  struct Route {
    TeamIndex from = 0;
    TeamIndex to = 0;
    double gain = 0;   ///< The days that arrive for each unit sent.
    double units = 0;  ///< Of a planned transfer.
  };
  double units_to_spare(const Slack& team) const;
  double missing_at_one_efficiency(std::span<const Slack> teams) const;
  double missing_by_pair(std::span<const Slack> teams, std::span<const Route> start,
                         std::vector<Decision>* made = nullptr) const;
  void move(const Route& route, double units, std::vector<Slack>& teams) const;

  Decimal exact_unit_;
  double unit_;
  double gain_;
  std::vector<Route> planned_;
  std::vector<std::vector<Route>> routes_into_;  ///< By team, best first; only with pairs.
};

}  // namespace relplan
