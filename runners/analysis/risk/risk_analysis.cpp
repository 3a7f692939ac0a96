#include "runners/analysis/risk/risk_analysis.hpp"

#include <cmath>

namespace relplan::risk {

RiskAnalysis analyse_risk(const Scenario& scenario, const Variant& variant, const Plan& plan,
                          const SimulationOptions& options) {
  RiskAnalysis analysis{variant, plan, check_plan(scenario, variant, plan),
                        simulate(scenario, variant, plan, options)};
  analysis.caveats = Caveats::of(scenario, variant);
  analysis.outlook = fit_outlook(scenario, variant, plan, analysis.simulation.fit);
  return analysis;
}

std::optional<std::string> date_after(const Scenario& scenario, const Plan& plan,
                                      ReleaseIndex release, double delay) {
  if (std::isinf(delay)) {
    return std::nullopt;
  }
  const auto date = scenario.release_date(
      release, plan.releases[release].delay() + Decimal::from_double(delay, 0));
  return date ? std::optional(date_text(*date)) : std::nullopt;
}

}  // namespace relplan::risk
