#include "generator/version.hpp"
#include "runners/analysis/evaluate/evaluation.hpp"
#include "runners/plan/change/resource_change.hpp"

namespace relplan {
namespace {

/// The keys that a plan shares with a result, and how it differs from the given one.
Json compared_plan_json(const Scenario& scenario, const Evaluation& evaluation, const Plan& plan,
                        const Assessment& assessment) {
  Json json{{"objective", assessment.objective()}};
  json.update(plan_json(scenario, evaluation.optimum.variant, plan, assessment));
  if (!assessment.rules.empty()) {
    json["penalties"] = assessment.penalties;
    json["rules"] = assessment_json(scenario, assessment).at("rules");
  }
  const bool comparable = assessment.valid() && evaluation.optimum.plan;
  json["below_optimum"] =
      comparable ? Json(evaluation.optimum.objective() - assessment.objective()) : Json();
  json["below_optimum_range"] =
      comparable ? evaluation.below_optimum(assessment.objective()).json() : Json();
  const auto change = SelectionChange::between(evaluation.own.plan.selected, plan.selected);
  json["added"] = ids_of(scenario, change.enters);
  json["dropped"] = ids_of(scenario, change.leaves);
  if (scenario.is_roadmap()) {
    Json changes;
    change.add_to(changes, scenario);
    json["moves"] = changes.at("moves");
  }
  ResourceChange::between(scenario, evaluation.own.plan, plan).add_to(json, scenario);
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
    Json& release = scenario.is_roadmap() ? own["releases"][t] : own;
    release["days_to_fit"] = delay->by_release[t];
    if (const auto date = scenario.release_date(t, delay->by_release[t])) {
      release["date_to_fit"] = date_text(*date);
    }
  }
  if (scenario.is_roadmap()) {
    own["placed"] = ids_of(scenario, evaluation.placed);
    own["proved_placement"] = evaluation.proved_placement;
  }
  Json improvement = {{"max_changes", evaluation.max_changes}};
  improvement.update(search_json(scenario, evaluation, evaluation.improvement));
  Json json{{"format", format_version},
            {"formulation", name_of(evaluation.optimum.variant.formulation)},
            {"plan", std::move(own)},
            {"improvement", std::move(improvement)},
            {"greedy", resourced_json(scenario, evaluation, evaluation.greedy)},
            {"optimum", search_json(scenario, evaluation, evaluation.optimum)}};
  evaluation.caveats.add_to(json);
  return json;
}

}  // namespace relplan
