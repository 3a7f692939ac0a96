#include <cmath>

#include "generator/version.hpp"
#include "runners/analysis/risk/risk_report.hpp"
#include "runners/plan/selection_change.hpp"

namespace relplan::risk {
namespace {

/// Null stands for infinity. Digits that no number of draws could vouch for are left out.
Json simulated_json(double value) {
  return std::isinf(value) ? Json() : Json(Decimal::from_double(value, 6));
}

Json percentiles_json(const Sample& sample) {
  return {{"median", simulated_json(sample.percentile(50))},
          {"p90", simulated_json(sample.percentile(90))}};
}

Json interval_json(const Chance& chance) {
  const Chance::Interval interval = chance.interval();
  return {{"level", 0.95}, {"low", interval.low}, {"high", interval.high}};
}

Json selection_json(const Scenario& scenario, const Plan& plan) {
  return ids_of(scenario, plan.selected.members());
}

Json transfers_json(const Simulation& simulation) {
  if (!simulation.fit_held || !simulation.fit_rearranged) {
    return nullptr;
  }
  return {{"mode", simulation.cover == Cover::held ? "held" : "rearranged"},
          {"fit_probability_held", simulation.fit_held->probability()},
          {"fit_probability_rearranged", simulation.fit_rearranged->probability()},
          {"undecided_draws", simulation.undecided}};
}

Json team_risks_json(const Scenario& scenario, const RiskAnalysis& analysis) {
  Json teams = Json::array();
  for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
    const TeamRisk& risk = analysis.simulation.teams[i];
    teams.push_back({{"id", scenario.teams[i].id},
                     {"work", analysis.assessment.teams[i].work},
                     {"available", analysis.assessment.teams[i].available()},
                     {"overrun_probability", risk.overrun.probability()},
                     {"mean_overrun", simulated_json(risk.mean_overrun)}});
  }
  return teams;
}

Json drivers_json(const Scenario& scenario, const std::vector<RiskDriver>& drivers) {
  Json requirements = Json::array();
  for (const RiskDriver& driver : drivers) {
    requirements.push_back({{"id", scenario.requirements[driver.requirement].id},
                            {"share", simulated_json(driver.share)}});
  }
  return requirements;
}

Json safety_json(const Scenario& scenario, const std::vector<SafetyLevel>& levels) {
  Json rows = Json::array();
  for (const SafetyLevel& level : levels) {
    const Result& result = level.result;
    rows.push_back({{"budget", level.budget},
                    {"status", name_of(result.status)},
                    {"objective", result.plan ? Json(result.objective()) : Json()},
                    {"price", json_or_null(price_of(level, levels))},
                    {"fit_probability", level.fit ? Json(level.fit->probability()) : Json()},
                    {"confidence_interval", level.fit ? interval_json(*level.fit) : Json()},
                    {"selected", result.plan ? selection_json(scenario, *result.plan) : Json()}});
  }
  return rows;
}

}  // namespace

Json risk_json(const Scenario& scenario, const RiskAnalysis& analysis) {
  const Simulation& simulation = analysis.simulation;
  const Sample& objective = simulation.objective;
  Json json = {{"format", format_version},
               {"fit_probability", simulation.fit.probability()},
               {"confidence_interval", interval_json(simulation.fit)},
               {"draws", simulation.fit.draws},
               {"seed", simulation.seed},
               {"formulation", name_of(analysis.variant.formulation)},
               {"objective", analysis.assessment.objective()},
               {"selected", selection_json(scenario, analysis.plan)},
               {"transfer_handling", transfers_json(simulation)},
               {"extra_days_needed",
                simulation.extra_days ? percentiles_json(*simulation.extra_days) : Json()},
               {"person_days_missing", percentiles_json(simulation.missing_person_days)},
               {"simulated_objective",
                {{"mean", simulated_json(objective.mean())},
                 {"p10", simulated_json(objective.percentile(10))},
                 {"median", simulated_json(objective.percentile(50))},
                 {"p90", simulated_json(objective.percentile(90))}}},
               {"teams", team_risks_json(scenario, analysis)},
               {"risk_drivers", drivers_json(scenario, simulation.drivers)}};
  if (!analysis.safety.empty()) {
    json["price_of_safety"] = safety_json(scenario, analysis.safety);
  }
  return json;
}

}  // namespace relplan::risk
