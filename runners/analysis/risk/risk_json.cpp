#include <cmath>

#include "generator/version.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"
#include "runners/plan/change/selection_change.hpp"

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
  if (!simulation.fit_held) {
    return nullptr;
  }
  return {{"mode", simulation.cover == Cover::held ? "held" : "rearranged"},
          {"fit_probability_held", simulation.fit_held->probability()},
          {"fit_probability_rearranged",
           simulation.fit_rearranged ? Json(simulation.fit_rearranged->probability()) : Json()},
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

/// Sets `release_date` and `done_by`, if the release has dates.
void add_risk_dates(Json& json, const Scenario& scenario, const RiskAnalysis& analysis,
                    ReleaseIndex t) {
  const auto date = [&](double delay) {
    return text_or_null(date_after(scenario, analysis.plan, t, delay).value_or(""));
  };
  if (!scenario.releases[t].calendar) {
    return;
  }
  const std::optional<ReleaseRisk::Delay>& delay = analysis.simulation.releases[t].delay;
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
         {"confidence_interval", interval_json(risk.fit)},
         {"extra_days_needed", risk.delay ? Json{{"median", simulated_json(risk.delay->median)},
                                                 {"p90", simulated_json(risk.delay->p90)}}
                                          : Json()}});
    add_risk_dates(releases.back(), scenario, analysis, t);
  }
  return releases;
}

Json safety_json(const Scenario& scenario, const std::vector<SafetyLevel>& levels) {
  Json rows = Json::array();
  for (const SafetyLevel& level : levels) {
    const Result& result = level.result;
    rows.push_back(
        {{"budget", level.budget},
         {"status", name_of(result.status)},
         {"objective", result.plan ? Json(result.objective()) : Json()},
         {"bound", json_or_null(result.bound)},
         {"price", json_or_null(price_of(level, levels))},
         {"price_range", price_of(level, levels) ? price_range_of(level, levels).json() : Json()},
         {"fit_probability", level.fit ? Json(level.fit->probability()) : Json()},
         {"confidence_interval", level.fit ? interval_json(*level.fit) : Json()},
         {"selected", result.plan ? selection_json(scenario, *result.plan) : Json()}});
    if (result.plan) {
      rows.back().update(plan_json(scenario, result.variant, *result.plan, result.assessment));
    }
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
  add_risk_dates(json, scenario, analysis, scenario.last_release());
  if (scenario.is_roadmap()) {
    json["releases"] = release_risks_json(scenario, analysis);
  }
  analysis.caveats.add_to(json);
  json["interrupted"] = analysis.interrupted;
  if (!analysis.safety.empty()) {
    json["price_of_safety"] = safety_json(scenario, analysis.safety);
  }
  return json;
}

}  // namespace relplan::risk
