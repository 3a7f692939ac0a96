#pragma once

#include <optional>
#include <vector>

#include "runners/analysis/inquiry/feasibility.hpp"
#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"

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

/// Why a scenario has no plan, for people and for programs.
struct Infeasibility {
  Document document;
  Json json;  ///< An object whose keys, `conflict` among them, join those of the result.
};

/// A conflict and the smallest repairs, for an inquiry whose scenario is proved infeasible.
/// What time did not allow it to prove is marked as such.
Infeasibility explain_infeasibility(const Inquiry& inquiry);

/// For a scenario proved infeasible under `options`. Gives nothing if it takes over `seconds`.
std::optional<Infeasibility> explain_infeasibility_quickly(const Scenario& scenario,
                                                           const SolveOptions& options,
                                                           const Solver& solver, double seconds);

}  // namespace relplan
