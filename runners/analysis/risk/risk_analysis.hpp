#pragma once

#include <vector>

#include "runners/analysis/inquiry/caveats.hpp"
#include "runners/analysis/risk/fit_outlook.hpp"
#include "runners/analysis/risk/price_of_safety.hpp"
#include "runners/render/document/document.hpp"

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
  Text unproved{};  ///< A sentence, if the plan was solved for and not proved optimal.
  FitOutlook outlook{};
};

/// With no price of safety.
RiskAnalysis analyse_risk(const Scenario& scenario, const Variant& variant, const Plan& plan,
                          const SimulationOptions& options);

Document risk_document(const Scenario& scenario, const RiskAnalysis& analysis);
Json risk_json(const Scenario& scenario, const RiskAnalysis& analysis);

/// The release's last day after a delay beyond the plan's own; nothing without a calendar, or if no
/// delay is enough.
std::optional<std::string> date_after(const Scenario& scenario, const Plan& plan,
                                      ReleaseIndex release, double delay);

}  // namespace relplan::risk
