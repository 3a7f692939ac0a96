#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/plan/plan.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

using Requirements = std::vector<RequirementIndex>;

/// One thing in two plans.
template <typename Value>
struct Shift {
  Value before{};
  Value after{};

  bool changes() const { return before != after; }
  Value change() const { return after - before; }
};

/// A decision that either of two plans makes.
struct DecisionShift {
  TeamIndex team = 0;
  TeamIndex to = 0;
  Shift<Decimal> amount{};
};

/// The decisions of a kind side by side, in the order in which they first appear.
std::vector<DecisionShift> line_up(const Decisions& before, const Decisions& after,
                                   DecisionKind kind);

/// Whether no decision differs, however each side lists them.
bool decide_alike(const Decisions& before, const Decisions& after);

/// How one plan differs from another, in the order of the scenario.
struct PlanChange {
  struct Move {
    RequirementIndex requirement = 0;
    ReleaseIndex from = 0;
    ReleaseIndex to = 0;
  };
  struct InRelease {
    ReleaseIndex release = 0;
    Shift<Decimal> delay{};                          ///< The extra days, changed or not.
    Shift<std::optional<Date>> date{};               ///< Nothing without a calendar.
    ByKind<std::vector<DecisionShift>> decisions{};  ///< Only those that differ.
  };

  Requirements enters{};
  Requirements leaves{};
  std::vector<Move> moves{};          ///< From one release of a roadmap to another.
  std::vector<InRelease> releases{};  ///< Only those in which a decision or the date differs.

  static PlanChange between(const Selection& before, const Selection& after);
  /// Both plans have the requirements, teams and releases of `scenario`.
  static PlanChange between(const Scenario& scenario, const Plan& before, const Plan& after) {
    return between(scenario, before, scenario, after);
  }
  /// Each plan takes its dates from its own scenario.
  static PlanChange between(const Scenario& old_scenario, const Plan& before,
                            const Scenario& new_scenario, const Plan& after);

  /// How many requirements enter, leave or move.
  std::size_t size() const { return enters.size() + leaves.size() + moves.size(); }
  /// The net change in all decisions of a kind; nothing if none of them changes.
  std::optional<Decimal> net(DecisionKind kind) const;

  /// A clause for each decision that differs, dates first: "5 more extra days (release on
  /// 2027-04-07, not 2027-03-31), api hires 10 more days, web lends api 3 fewer days in Q2". More
  /// than `most_pairs` changed transfers of a release become one clause.
  std::string decisions_text(const Scenario& scenario, std::size_t most_pairs = 3) const;

  /// Sets `enters` and `leaves` in a JSON object, and for a roadmap `moves`.
  void add_selection_to(Json& object, const Scenario& scenario) const;
  /// Also sets `resource_changes`: a list of `{kind, before, after}`, where `kind` is
  /// `release_date` or a decision's `change_key`. Each has its `team`, or `from` and `to`, and in a
  /// roadmap its `release`.
  void add_to(Json& object, const Scenario& scenario) const;
};

}  // namespace relplan
