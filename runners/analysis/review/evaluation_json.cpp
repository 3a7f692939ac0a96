#include "generator/version.hpp"
#include "runners/analysis/review/evaluation.hpp"

namespace relplan::review {
namespace {

/// The keys that a plan shares with a result, and how it differs from the given one.
Json compared_plan_json(const Scenario& scenario, const Evaluation& evaluation, const Plan& plan,
                        const Assessment& assessment) {
  Result result = evaluation.optimum;
  result.status = Status::feasible;
  result.plan = plan;
  result.assessment = assessment;
  const Json full = result_json(scenario, result);

  Json json = Json::object();
  for (const char* key :
       {"objective", "selected", "packages", "transfers", "hired", "extra_days"}) {
    json[key] = full.at(key);
  }
  const bool comparable = assessment.valid() && evaluation.optimum.plan;
  json["below_optimum"] =
      comparable ? Json(evaluation.optimum.objective() - assessment.objective()) : Json();
  const auto change = SelectionChange::between(evaluation.own.plan.selected, plan.selected);
  json["added"] = ids_of(scenario, change.enters);
  json["dropped"] = ids_of(scenario, change.leaves);
  return json;
}

Json proposal_json(const Scenario& scenario, const Evaluation& evaluation,
                   const Proposal& proposal) {
  const bool decided = proposal.fit != Proposal::Fit::undecided;
  Json json = {{"valid", proposal.valid()},
               {"fits", decided ? Json(proposal.fit == Proposal::Fit::yes) : Json()}};
  json.update(compared_plan_json(scenario, evaluation, proposal.plan, proposal.assessment));
  json["violations"] = violations_json(proposal.assessment);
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
  Json own = proposal_json(scenario, evaluation, evaluation.own);
  own.erase("added");
  own.erase("dropped");
  own["days_to_fit"] = json_or_null(evaluation.days_to_fit);
  Json improvement = {{"max_changes", evaluation.max_changes}};
  improvement.update(search_json(scenario, evaluation, evaluation.improvement));
  return {{"format", format_version},
          {"formulation", name_of(evaluation.optimum.variant.formulation)},
          {"plan", std::move(own)},
          {"improvement", std::move(improvement)},
          {"greedy", proposal_json(scenario, evaluation, evaluation.greedy)},
          {"optimum", search_json(scenario, evaluation, evaluation.optimum)}};
}

}  // namespace relplan::review
