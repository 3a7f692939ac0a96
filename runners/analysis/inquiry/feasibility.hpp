#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/render/document/text.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

enum class Feasibility : std::uint8_t { feasible, infeasible, unknown };

/// Whether the scenario has any plan. Most cases need no solver. `unknown` when time runs out.
Feasibility feasibility_of(const Inquiry& inquiry, const Scenario& scenario);

/// Days of work that do not fit.
struct Shortage {
  std::optional<TeamIndex> team;  ///< Nothing is the pool.
  Decimal days;
  ReleaseIndex release = 0;
};
/// What the plan lacks, by release and then by team. Under `carry_over`, days that an earlier
/// release lacks are not counted again.
std::vector<Shortage> shortages_of(const Scenario& scenario, const Assessment& assessment);
/// The id of its team, or "the pool".
std::string crew_name(const Scenario& scenario, const Shortage& shortage);
/// "api is 12 days short in Q1".
Text shortage_text(const Scenario& scenario, const Shortage& shortage);
/// Objects with `team`, which is null for the pool, `days`, and in a roadmap `release`.
Json shortages_json(const Scenario& scenario, const std::vector<Shortage>& shortages);

/// The statements that a plan's selection breaks, whatever its days. None twice.
std::vector<Statement> statements_broken_in(const Assessment& assessment);

// What follows holds only within `shortcut::bare_plan`.

/// The forced selection, as late as may be, with every offer of days that no budget limits, and
/// no transfer. Nothing if `fixed` statements, promises and dependencies contradict each
/// other. It may break a rule or a `requires_any`.
std::optional<Plan> bare_plan(const Scenario& scenario);
/// Whether a hard rule or a `requires_any` may call for more than the forced selection.
bool has_open_conditions(const Scenario& scenario);
/// Whether another plan might lack fewer days than the bare one.
bool can_beat_bare_plan(const Scenario& scenario);

/// The scenario `without_objective`, and with every requirement fixed whose choice cannot help. It
/// must have a bare plan.
Scenario as_feasibility_problem(const Scenario& scenario, const Plan& bare);

}  // namespace relplan
