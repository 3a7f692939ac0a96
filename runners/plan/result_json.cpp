#include "runners/plan/result_json.hpp"

#include <cmath>

#include "generator/version.hpp"
#include "runners/plan/selection_change.hpp"

namespace relplan {
namespace {

void add_plan(Json& json, const Scenario& scenario, const Result& result) {
  const Plan plan = result.plan.value_or(Plan::empty(scenario));

  Json packages = Json::array();
  for (const PackageIndex p : result.assessment.complete_packages) {
    packages.push_back(scenario.packages[p].id);
  }
  Json transfers = Json::array();
  for (const Transfer& transfer : plan.transfers) {
    transfers.push_back({{"from", scenario.teams[transfer.from].id},
                         {"to", scenario.teams[transfer.to].id},
                         {"days", transfer.days}});
  }
  Json hired = Json::object();
  if (result.variant.has(Extension::hiring)) {
    for (const HiringOffer& offer : scenario.hiring.offers) {
      hired[scenario.teams[offer.team].id] = plan.hired[offer.team];
    }
  }
  json["selected"] = ids_of(scenario, members_of(plan.selected));
  json["packages"] = std::move(packages);
  json["transfers"] = std::move(transfers);
  json["hired"] = std::move(hired);
  json["extra_days"] = plan.extra_days;
}

Json load_json(const Load& load) {
  return {{"work", load.work},
          {"reserve", load.reserve},
          {"own_days", load.own_days},
          {"sent", load.sent},
          {"received", load.received},
          {"hired", load.hired},
          {"available", load.available()}};
}

Json rounded_seconds(double seconds) { return std::round(seconds * 1e4) / 1e4; }

}  // namespace

Json assessment_json(const Scenario& scenario, const Assessment& assessment) {
  Json teams = Json::array();
  for (TeamIndex i = 0; i < assessment.teams.size(); ++i) {
    Json team{{"id", scenario.teams[i].id}};
    team.update(load_json(assessment.teams[i]));
    teams.push_back(std::move(team));
  }
  Json json{{"revenue", assessment.revenue}};
  for (const ObjectivePart& part : objective_parts) {
    json[std::string(part.key)] = assessment.*part.figure;
  }
  json["teams"] = std::move(teams);
  json["total"] = load_json(assessment.total);
  return json;
}

Json violations_json(const Assessment& assessment) {
  Json json = Json::array();
  for (const Violation& violation : assessment.violations) {
    json.push_back({{"message", violation.message},
                    {"file", violation.where.file()},
                    {"line", violation.where.line}});
  }
  return json;
}

Json result_json(const Scenario& scenario, const Result& result) {
  ExtensionSet turned_off = scenario.extensions();
  for (const Extension extension : result.variant.extensions.members()) {
    turned_off.remove(extension);
  }
  const std::optional<double> gap = result.gap();
  Json json{{"format", format_version},
            {"name", scenario.name},
            {"status", name_of(result.status)},
            {"objective", result.plan ? Json(result.objective()) : Json()},
            {"bound", json_or_null(result.bound)},
            {"gap", gap == 0.0 ? Json(0)
                    : gap      ? Json(*gap)
                               : Json()},
            {"message", result.message},
            {"interrupted", result.interrupted},
            {"formulation", name_of(result.variant.formulation)},
            {"extensions", result.variant.extensions.names()},
            {"extensions_off", turned_off.names()},
            {"form", name_of(result.form)}};
  add_plan(json, scenario, result);
  if (result.plan) {
    json.update(assessment_json(scenario, result.assessment));
  }
  json["solver"] = {{"name", result.solver.name},
                    {"version", result.solver_version},
                    {"time_limit", json_or_null(result.solver.time_limit)},
                    {"gap", result.solver.gap},
                    {"options", result.solver_options},
                    {"solves", result.solves},
                    {"seconds", rounded_seconds(result.solver_seconds)}};
  json["seconds"] = rounded_seconds(result.seconds);
  json["scenario_fingerprint"] = result.scenario_fingerprint;
  json["relplan_version"] = relplan_version;
  return json;
}

}  // namespace relplan
