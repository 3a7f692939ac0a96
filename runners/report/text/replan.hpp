#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/plan/change/plan_change.hpp"
#include "runners/report/text/tables.hpp"

namespace relplan::reporting {

/// How a plan stands to what has been done and to what was announced.
struct Replan {
  /// Requirements that share a fate.
  struct List {
    struct Item {
      RequirementIndex requirement = 0;
      std::string when;  ///< In a roadmap: "in Q1", "from Q1 to Q2".
    };
    std::string fate;  ///< "done", "dropped", "added" or "moved".
    std::vector<Item> items{};
  };

  Requirements done;
  std::optional<PlanChange> change;  ///< Since the baseline, if there is one.
  Text headline;                     ///< "Replan: 2 done, 1 dropped and 3 added."
  std::vector<List> lists;           ///< Each that can apply, be it empty.

  /// Nothing unless the scenario has `progress` or a `baseline`.
  static std::optional<Replan> of(const Reported& report);
};

}  // namespace relplan::reporting
