#include "runners/analysis/risk/risk_analysis.hpp"

#include <cmath>

namespace relplan::risk {

void require_simulable(const Assessment& assessment, const Caveats& caveats,
                       const std::function<void(std::string_view)>& say) {
  bool broken = false;
  for (const Violation& violation : assessment.violations) {
    const bool overload = violation.kind == Violation::Kind::capacity;
    say(violation.where.to_string() + (overload ? ": warning: " : ": ") + violation.message);
    broken = broken || !overload;
  }
  if (broken) {
    if (const std::string text = caveats.text(); !text.empty()) {
      say(text);
    }
    throw Error(ExitCode::infeasible,
                "the plan breaks the scenario; 'relplan evaluate' shows how to mend it");
  }
}

RiskAnalysis analyse_risk(const Scenario& scenario, const Plan& plan, const RiskRequest& request,
                          const Solver& solver) {
  const auto counter = [&request](std::string_view things) {
    return [&request, things](std::size_t done, std::size_t total) {
      request.on_progress(done, total, things);
    };
  };
  const Variant& variant = request.solve.model.variant;
  SimulationOptions counted_draws = request.simulation;
  counted_draws.on_progress = counter("draws");
  RiskAnalysis analysis{variant, plan, check_plan(scenario, variant, plan),
                        simulate(scenario, variant, plan, counted_draws)};
  if (request.budgets) {
    analysis.safety = price_of_safety(
        scenario, {*request.budgets, request.solve, request.simulation, counter("budgets")},
        solver);
    analysis.interrupted = request.solve.stop.stop_requested();
  }
  analysis.caveats = Caveats::of(scenario, variant);
  analysis.outlook = fit_outlook(scenario, variant, plan, analysis.simulation.fit);
  analysis.outlook.consider(analysis.safety);
  return analysis;
}

std::optional<std::string> date_after(const Scenario& scenario, const Plan& plan,
                                      ReleaseIndex release, double delay) {
  if (std::isinf(delay)) {
    return std::nullopt;
  }
  const auto date = scenario.release_date(
      release, plan.releases[release].extra_days + Decimal::from_double(delay, 0));
  return date ? std::optional(date_text(*date)) : std::nullopt;
}

}  // namespace relplan::risk
