#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/plan/plan.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// How the extra days, hires and transfers of one plan differ from those of another. Wherever a
/// `SelectionChange` is shown, this belongs beside it.
struct ResourceChange {
  template <typename Value>
  struct Shift {
    Value from{};
    Value to{};

    bool changes() const { return from != to; }
  };
  struct Hire {
    TeamIndex team = 0;
    Shift<Decimal> days{};
  };
  struct Route {
    TeamIndex from = 0;
    TeamIndex to = 0;
    Shift<Decimal> days{};
  };
  struct InRelease {
    ReleaseIndex release = 0;
    Shift<Decimal> extra_days{};
    Shift<std::optional<Date>> date{};  ///< Nothing without a calendar.
    std::vector<Hire> hires{};          ///< Only those that differ.
    std::vector<Route> transfers{};     ///< Likewise.
  };

  std::vector<InRelease> releases{};  ///< Only those in which something differs.

  /// Both plans have the teams and releases of `scenario`.
  static ResourceChange between(const Scenario& scenario, const Plan& before, const Plan& after) {
    return between(scenario, before, scenario, after);
  }
  /// Each plan takes its dates from its own scenario. The two have the same teams and releases.
  static ResourceChange between(const Scenario& old_scenario, const Plan& before,
                                const Scenario& new_scenario, const Plan& after);

  bool empty() const { return releases.empty(); }
  /// A clause for each difference, dates first: "5 more extra days (release on 2027-04-07, not
  /// 2027-03-31)", "api hires 10 more days", "web lends api 3 fewer days in Q2". Over `most_routes`
  /// changed transfers of a release become one clause.
  std::vector<std::string> clauses(const Scenario& scenario, std::size_t most_routes = 3) const;
  /// The clauses, joined by commas. Empty if nothing differs.
  std::string text(const Scenario& scenario, std::size_t most_routes = 3) const;
  /// Sets `resource_changes` in a JSON object: a list of `{kind, before, after}`, where `kind` is
  /// `extra_days`, `release_date`, `hired` (with `team`) or `transfer` (with `from` and `to`). In a
  /// roadmap each has its `release`.
  void add_to(Json& object, const Scenario& scenario) const;
};

/// " in Q1", or nothing if the scenario is no roadmap.
std::string in_release_text(const Scenario& scenario, ReleaseIndex release);

}  // namespace relplan
