#include "runners/analysis/risk/risk_report.hpp"

namespace relplan::risk {

void require_simulable(const Assessment& assessment,
                       const std::function<void(std::string_view)>& say) {
  bool broken = false;
  for (const Violation& violation : assessment.violations) {
    const bool overload = violation.kind == Violation::Kind::capacity;
    say(violation.where.to_string() + (overload ? ": warning: " : ": ") + violation.message);
    broken = broken || !overload;
  }
  if (broken) {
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
  }
  return analysis;
}

}  // namespace relplan::risk
