#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runners/analysis/risk/simulation.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/plot/charts.hpp"
#include "runners/solve/solve.hpp"
#include "runners/system/parallel/time_budget.hpp"

namespace relplan::risk {

/// The best plan for one robust budget, and its chance of fitting.
struct SafetyLevel {
  std::int64_t budget = 0;
  Result result;
  std::optional<Chance> fit;  ///< There when the result has a plan.
};

struct SafetyOptions {
  /// Empty for 0, 1, 2, 3, 5, 8 and the scenario's own, as far as they can change the plan.
  std::vector<std::int64_t> budgets{};
  SolveOptions solve;  ///< Its time limit holds for each budget.
  SimulationOptions simulation{};
  CountProgress on_progress{};
  /// If given, all budgets share this in place of the time limit, and the list ends when it is
  /// spent.
  std::optional<TimeBudget> time{};
};

/// Solves and simulates at each budget, in rising order and with the same draws. The worst cases
/// are those of the scenario's `robust` section, or else the high ends of its `uncertainty`.
/// An interrupt or a solver's failure ends the list early.
std::vector<SafetyLevel> price_of_safety(const Scenario& scenario, const SafetyOptions& options,
                                         const Solver& solver);

/// A plan that holds at a budget holds at every smaller one. So it replaces a worse plan there,
/// with which that solve ran out of time. `guarded` has a `robust` section.
void adopt_safer_plans(Scenario guarded, std::vector<SafetyLevel>& levels);

/// The table of the budgets, and its plot.
Document safety_document(const Scenario& scenario, const std::vector<SafetyLevel>& levels);
Json safety_json(const Scenario& scenario, const std::vector<SafetyLevel>& levels);

/// The value of each budget's plan against its chance of fitting.
LineChart safety_chart(const Scenario& scenario, const std::vector<SafetyLevel>& levels);

}  // namespace relplan::risk
