#pragma once

#include <vector>

#include "runners/analysis/inquiry/caveats.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/analysis/risk/fit_outlook.hpp"
#include "runners/analysis/risk/price_of_safety.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/plot/charts.hpp"

namespace relplan::risk {

/// All that `relplan risk` found out about one plan.
struct RiskAnalysis {
  Variant variant;
  Plan plan;
  Assessment assessment;  ///< A given plan may overload a team.
  Simulation simulation;
  std::vector<SafetyLevel> safety{};  ///< Empty unless asked for.
  bool interrupted = false;           ///< Before the price of safety was complete.
  Caveats caveats{};
  std::string unproved{};  ///< A sentence, if the plan was solved for and not proved optimal.
  FitOutlook outlook{};
};

struct RiskRequest {
  /// Nothing unless the price of safety is asked for; empty for the default budgets.
  std::optional<std::vector<std::int64_t>> budgets;
  SolveOptions solve;
  SimulationOptions simulation;
  std::function<void(std::size_t done, std::size_t total, std::string_view things)> on_progress;
};

/// How likely an overloaded plan is to fit is a fair question; other faults void the answer, and
/// throw `Error` (infeasible). Each fault is first passed to `say`.
void require_simulable(const Assessment& assessment, const Caveats& caveats,
                       const std::function<void(std::string_view)>& say);

RiskAnalysis analyse_risk(const Scenario& scenario, const Plan& plan, const RiskRequest& request,
                          const Solver& solver);

Document risk_document(const Scenario& scenario, const RiskAnalysis& analysis);
Json risk_json(const Scenario& scenario, const RiskAnalysis& analysis);

/// The release's last day after a delay beyond the plan's own; nothing without a calendar, or if no
/// delay is enough.
std::optional<std::string> date_after(const Scenario& scenario, const Plan& plan,
                                      ReleaseIndex release, double delay);

/// The table of the budgets, and its plot.
Document safety_document(const Scenario& scenario, const std::vector<SafetyLevel>& levels);
/// The value of each budget's plan against its chance of fitting.
LineChart safety_chart(const Scenario& scenario, const std::vector<SafetyLevel>& levels);
/// By how much the value of a level's plan is below that of the smallest budget, if both have a
/// plan.
std::optional<Decimal> price_of(const SafetyLevel& level, const std::vector<SafetyLevel>& levels);

/// What is proved of the same difference between the two optima.
ProvedRange price_range_of(const SafetyLevel& level, const std::vector<SafetyLevel>& levels);

}  // namespace relplan::risk
