#pragma once

#include <optional>
#include <vector>

#include "runners/analysis/inquiry/feasibility.hpp"

namespace relplan {

// Each repair gives the whole infeasible scenario a plan, however many conflicts it has.

struct DaysRepair {
  std::vector<Shortage> shortages;
  bool smallest = false;  ///< Proved.
};

struct StatementRepair {
  std::vector<Statement> removed;
  bool smallest = false;  ///< Proved.
};

/// The least work, over all teams and releases, that does not fit after the best use of transfers,
/// hiring and extra days. Nothing if days cannot help, or if time ran out before that was known.
std::optional<DaysRepair> repair_with_days(const Inquiry& inquiry);

/// The fewest `fixed` statements, promises, dependencies and hard rules to remove; of equally few,
/// the fewest dependencies and rules. What is done stays done. Nothing if none was found.
std::optional<StatementRepair> repair_with_statements(const Inquiry& inquiry);

}  // namespace relplan
