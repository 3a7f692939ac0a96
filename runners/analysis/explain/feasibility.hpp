#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runners/analysis/explain/inquiry.hpp"
#include "runners/plan/result_json.hpp"

namespace relplan {

enum class Feasibility : std::uint8_t { feasible, infeasible, unknown };

/// Whether the scenario has any plan. Most cases need no solver. `unknown` when time runs out.
Feasibility feasibility_of(const Inquiry& inquiry, const Scenario& scenario);

/// Days of work that do not fit.
struct Shortage {
  std::optional<TeamIndex> team;  ///< Nothing is the pool.
  Decimal days;
};
/// What the plan lacks, in the order of the teams.
std::vector<Shortage> shortages_of(const Scenario& scenario, const Plan& plan);
/// The id of its team, or "the pool".
std::string crew_name(const Scenario& scenario, const Shortage& shortage);
/// "api is 12 days short"
std::string shortage_text(const Scenario& scenario, const Shortage& shortage);
/// Objects with `team`, which is null for the pool, and `days`.
Json shortages_json(const Scenario& scenario, const std::vector<Shortage>& shortages);

/// The forced selection with every extra day, every hire if the budget allows that, and no
/// transfer. Nothing if `fixed` statements and dependencies contradict each other.
std::optional<Plan> bare_plan(const Scenario& scenario);
/// Whether another plan might lack fewer days than the bare one.
bool can_beat_bare_plan(const Scenario& scenario);

/// The scenario `without_worth`, and with every requirement fixed whose choice cannot help. It must
/// have a bare plan.
Scenario as_feasibility_problem(const Scenario& scenario, const Plan& bare);

}  // namespace relplan
