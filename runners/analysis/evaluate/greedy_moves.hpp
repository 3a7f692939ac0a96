#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/plan/improve/lending.hpp"

namespace relplan {

/// A plan on the way to the greedy one, and how far it is from valid.
struct GreedyPlan {
  Plan plan;
  Assessment assessment;
  std::vector<Decimal> missing_days{};  ///< By release.
  Decimal breach{};  ///< What hard rules are broken by, and 1 for each other broken statement.

  bool lacks_no_more_days_than(const GreedyPlan& other) const;
};

/// Infinite for value at no effort.
double value_per_day(Decimal value, Decimal days);

/// By how much shipping the term's requirement in that release brings the rule nearer to being
/// kept.
Decimal relief_of(const Rule& rule, const RuleAccount& account, const Rule::Term& term,
                  ReleaseIndex release);

/// The moves that a greedy plan is made of. Every extension that the scenario has data for is on,
/// and the scenario must outlive this.
class GreedyMoves {
 public:
  explicit GreedyMoves(const Scenario& scenario);

  /// What every plan must hold, each as late as it may ship.
  GreedyPlan start() const;
  /// With `members` in that release, and all that they need. Nothing if that plainly cannot fit, or
  /// would push out something that is selected.
  std::optional<GreedyPlan> with(const GreedyPlan& from, const Requirements& members,
                                 ReleaseIndex release) const;

  enum class Preference : std::uint8_t { value_per_day, least_effort };
  /// Adds requirements, in `release` or later, until the hard rules hold or `patience` of them have
  /// failed to help.
  GreedyPlan mended(GreedyPlan plan, ReleaseIndex release, Preference preference,
                    std::size_t patience) const;

 private:
  struct Helper {
    RequirementIndex requirement = 0;
    ReleaseIndex release = 0;
    double merit = 0;
  };

  GreedyPlan assessed(Plan plan) const;
  /// False proves, without the exact check, that their work does not fit there.
  bool might_fit(const GreedyPlan& plan, const Requirements& members, ReleaseIndex release) const;
  /// Gives each `requires_any` its best option. False if one has none.
  bool choose_options(const GreedyPlan& from, Selection& selected) const;
  /// The best `most` of those that would help a broken hard rule, best first.
  std::vector<Helper> helpers(const GreedyPlan& plan, ReleaseIndex release, Preference preference,
                              std::size_t most) const;
  double merit_of(RequirementIndex requirement, ReleaseIndex release) const;

  const Scenario& scenario_;
  Variant variant_;
  DependencyGraph graph_;
  Lending lending_;
  std::vector<Decimal> savings_;  ///< By team, the most that packages can take off its work.
};

}  // namespace relplan
