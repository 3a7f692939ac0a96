#include "generator/version.hpp"
#include "runners/analysis/evaluate/evaluation.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {
namespace {

/// The keys that a plan shares with a result, and how it differs from the given one.
Json compared_plan_json(const Scenario& scenario, const Evaluation& evaluation, const Plan& plan,
                        const Assessment& assessment) {
  Json json{{"objective", assessment.objective()}};
  json.update(plan_json(scenario, evaluation.optimum.variant, plan, assessment));
  if (!assessment.rules.empty()) {
    json["penalties"] = assessment.terms[ObjectiveTerm::penalties];
    json["rules"] = assessment_json(scenario, assessment).at("rules");
  }
  const bool comparable = assessment.valid() && evaluation.optimum.plan;
  json["below_optimum"] =
      comparable ? Json(evaluation.optimum.objective() - assessment.objective()) : Json();
  json["below_optimum_range"] =
      comparable ? evaluation.below_optimum(assessment.objective()).json() : Json();
  Json change;
  PlanChange::between(scenario, evaluation.own.plan, plan).add_to(change, scenario);
  for (const auto& entry : change.items()) {
    const std::string& key = entry.key();
    json[key == "enters" ? "added" : key == "leaves" ? "dropped" : key] = entry.value();
  }
  return json;
}

Json resourced_json(const Scenario& scenario, const Evaluation& evaluation,
                    const ResourcedPlan& resourced) {
  const bool decided = resourced.fit != ResourcedPlan::Fit::undecided;
  Json json = {{"valid", resourced.valid()},
               {"fits", decided ? Json(resourced.fit == ResourcedPlan::Fit::yes) : Json()}};
  json.update(compared_plan_json(scenario, evaluation, resourced.plan, resourced.assessment));
  json["violations"] = violations_json(resourced.assessment);
  return json;
}

Json search_json(const Scenario& scenario, const Evaluation& evaluation, const Result& result) {
  Json json = {{"status", name_of(result.status)}, {"bound", json_or_null(result.bound)}};
  if (result.plan) {
    json.update(compared_plan_json(scenario, evaluation, *result.plan, result.assessment));
  }
  return json;
}

}  // namespace

Json evaluation_json(const Scenario& scenario, const Evaluation& evaluation) {
  Json own = resourced_json(scenario, evaluation, evaluation.own);
  for (const char* key : {"added", "dropped", "moves", "resource_changes"}) {
    own.erase(key);
  }
  const std::optional<DelayToFit>& delay = evaluation.days_to_fit;
  own["days_to_fit"] = delay ? json_or_null(delay->least.at_most) : Json();
  own["days_to_fit_range"] = delay ? delay->least.json() : Json();
  own["proved_cheapest"] = evaluation.own.proved_cheapest;
  for (ReleaseIndex t = 0; delay && t < scenario.release_count(); ++t) {
    Json& release = own.contains("releases") ? own["releases"][t] : own;
    release["days_to_fit"] = delay->by_release[t];
    if (const auto date = scenario.release_date(t, delay->by_release[t])) {
      release["date_to_fit"] = date_text(*date);
    }
  }
  add_roadmap_keys(own, scenario,
                   {{"placed", ids_of(scenario, evaluation.placed)},
                    {"proved_placement", evaluation.proved_placement}});
  Json improvement = {{"max_changes", evaluation.max_changes}};
  improvement.update(search_json(scenario, evaluation, evaluation.improvement));
  Json json{{"format", format_version},
            {"formulation", name_of(evaluation.optimum.variant.formulation)},
            {"plan", std::move(own)},
            {"improvement", std::move(improvement)},
            {"greedy",
             evaluation.greedy ? resourced_json(scenario, evaluation, *evaluation.greedy) : Json()},
            {"optimum", search_json(scenario, evaluation, evaluation.optimum)}};
  evaluation.caveats.add_to(json);
  return json;
}

}  // namespace relplan
