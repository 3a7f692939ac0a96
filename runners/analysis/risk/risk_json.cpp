#include <cmath>

#include "generator/version.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"

namespace relplan::risk {
namespace {

/// Null stands for infinity. Digits that no number of draws could vouch for are left out.
Json simulated_json(double value) {
  return std::isinf(value) ? Json() : Json(Decimal::from_double(value, 6));
}

Json percentiles_json(const Percentiles& days) {
  return {{"median", simulated_json(days.median)}, {"p90", simulated_json(days.p90)}};
}

Json transfers_json(const Simulation& simulation) {
  if (!simulation.fit_held) {
    return nullptr;
  }
  return {{"mode", simulation.cover == Cover::held ? "held" : "rearranged"},
          {"fit_probability_held", simulation.fit_held->probability()},
          {"fit_probability_rearranged",
           simulation.fit_rearranged ? Json(simulation.fit_rearranged->probability()) : Json()},
          {"undecided_draws", simulation.undecided}};
}

/// Sets `release_date` and `done_by`, if the release has dates.
void add_risk_dates(Json& json, const Scenario& scenario, const RiskAnalysis& analysis,
                    ReleaseIndex t) {
  const auto date = [&](double delay) {
    return text_or_null(date_after(scenario, analysis.plan, t, delay).value_or(""));
  };
  if (!scenario.releases[t].calendar) {
    return;
  }
  const std::optional<Percentiles>& delay = analysis.simulation.releases[t].delay;
  json["release_date"] = date(0);
  json["done_by"] =
      delay ? Json{{"median", date(delay->median)}, {"p90", date(delay->p90)}} : Json();
}

Json release_risks_json(const Scenario& scenario, const RiskAnalysis& analysis) {
  Json releases = Json::array();
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const ReleaseRisk& risk = analysis.simulation.releases[t];
    releases.push_back(
        {{"id", scenario.releases[t].id},
         {"selected", ids_of(scenario, analysis.plan.selected.members(t, t))},
         {"fit_probability", risk.fit.probability()},
         {"confidence_interval", risk.fit.interval_json()},
         {"extra_days_needed", risk.delay ? percentiles_json(*risk.delay) : Json()}});
    add_risk_dates(releases.back(), scenario, analysis, t);
  }
  return releases;
}

}  // namespace

Json risk_json(const Scenario& scenario, const RiskAnalysis& analysis) {
  const Simulation& simulation = analysis.simulation;
  const Sample& objective = simulation.objective;
  Json json = {
      {"format", format_version},
      {"fit_probability", simulation.fit.probability()},
      {"confidence_interval", simulation.fit.interval_json()},
      {"draws", simulation.fit.draws},
      {"seed", simulation.seed},
      {"formulation", name_of(analysis.variant.formulation)},
      {"objective", analysis.assessment.objective()},
      {"selected", ids_of(scenario, analysis.plan.selected.members())},
      {"transfer_handling", transfers_json(simulation)},
      {"extra_days_needed",
       simulation.extra_days ? percentiles_json(simulation.extra_days->percentiles()) : Json()},
      {"person_days_missing", percentiles_json(simulation.missing_person_days.percentiles())},
      {"simulated_objective",
       {{"mean", simulated_json(objective.mean())},
        {"p10", simulated_json(objective.percentile(10))},
        {"median", simulated_json(objective.percentile(50))},
        {"p90", simulated_json(objective.percentile(90))}}},
      {"teams", Json::array()},
      {"risk_drivers", Json::array()}};
  for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
    json["teams"].push_back({{"id", scenario.teams[i].id},
                             {"work", analysis.assessment.teams[i].work},
                             {"available", analysis.assessment.teams[i].available()},
                             {"overrun_probability", simulation.teams[i].overrun.probability()},
                             {"mean_overrun", simulated_json(simulation.teams[i].mean_overrun)}});
  }
  for (const auto& [j, share] : simulation.drivers) {
    json["risk_drivers"].push_back(
        {{"id", scenario.requirements[j].id}, {"share", simulated_json(share)}});
  }
  add_risk_dates(json, scenario, analysis, scenario.last_release());
  add_roadmap_keys(json, scenario, {{"releases", release_risks_json(scenario, analysis)}});
  analysis.caveats.add_to(json);
  json["interrupted"] = analysis.interrupted;
  if (!analysis.safety.empty()) {
    json["price_of_safety"] = safety_json(scenario, analysis.safety);
  }
  return json;
}

}  // namespace relplan::risk
