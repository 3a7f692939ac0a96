#include "runners/analysis/pack/pack.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "runners/analysis/alternatives/alternatives.hpp"
#include "runners/analysis/explain/explanation.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/analysis/risk/risk_analysis.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/report/text/replan.hpp"

namespace relplan {
namespace {

/// For when the explanation has found a better plan than the ranking did.
void put_first(const Result& best, std::size_t count, Alternatives& alternatives) {
  std::vector<Result>& plans = alternatives.plans;
  if (best.objective() <= plans.front().objective()) {
    return;
  }
  std::erase_if(plans,
                [&](const Result& other) { return other.plan->selected == best.plan->selected; });
  for (Result& other : plans) {
    other.message = "it is an alternative to a better plan";
  }
  plans.insert(plans.begin(), best);
  plans.resize(std::min(plans.size(), count));
  alternatives.ranked = best.status == Status::optimal ? 1 : 0;
  alternatives.exhausted = false;
}

/// As many as `risk` takes, unless the plan is so large that they would outlast the time limit.
std::size_t draws_for_pack(const Scenario& scenario, const Plan& plan) {
  constexpr std::size_t most_work = 5'000'000;
  std::size_t size = scenario.teams.size() * scenario.releases.size();
  for (const RequirementIndex j : plan.selected.members()) {
    size += scenario.requirements[j].effort.size() *
            (scenario.carry_over ? scenario.releases.size() : 1);
  }
  return std::clamp<std::size_t>(most_work / std::max<std::size_t>(size, 1) / 100 * 100, 200,
                                 risk::SimulationOptions().draws);
}

/// Nothing if it is interrupted. Safer plans are priced only for a poor chance.
std::optional<risk::RiskAnalysis> risk_for_pack(const Scenario& scenario, const Result& best,
                                                const Inquiry& inquiry) {
  const risk::SimulationOptions simulation{.draws = draws_for_pack(scenario, *best.plan),
                                           .jobs = inquiry.settings().jobs,
                                           .stop = inquiry.settings().budget.stop()};
  std::optional<risk::RiskAnalysis> analysis;
  try {
    analysis =
        risk::analyse_risk(scenario, inquiry.options().model.variant, *best.plan, simulation);
    if (analysis->outlook.is_poor()) {
      risk::SafetyOptions safety{
          .solve = inquiry.options(), .simulation = simulation, .time = inquiry.settings().budget};
      safety.solve.start = best.plan;
      analysis->safety = risk::price_of_safety(scenario, safety, inquiry.solver());
      analysis->outlook.consider(analysis->safety);
    }
  } catch (const Error& error) {
    if (error.code() != ExitCode::interrupted) {
      throw;
    }
  }
  if (analysis && !analysis->safety.empty() &&
      analysis->safety.back().result.status == Status::error) {
    throw Error(ExitCode::solver_failure,
                "a solve of the analysis failed: " + analysis->safety.back().result.failure());
  }
  return analysis;
}

void add_answered_section(Document section, Pack& pack) {
  pack.answers.push_back(answer_of(section)->text);
  pack.extras.sections.push_back(std::move(section));
}

void add_risk_to_pack(const Scenario& scenario, const Inquiry& inquiry, Pack& pack) {
  const bool in_scope = inquiry.allows(shortcut::simulation);
  const auto analysis =
      scenario.uncertainty && in_scope ? risk_for_pack(scenario, pack.best, inquiry) : std::nullopt;
  if (analysis) {
    pack.extras.fit = risk::fit_note(scenario, analysis->outlook);
    pack.extras.sections.push_back(risk::risk_document(scenario, *analysis));
    pack.json["risk"] = risk::risk_json(scenario, *analysis);
    return;
  }
  pack.extras.fit = risk::fit_note(scenario, pack.best);
  Writeup document({"Risk"}, "The risk is not worked out.");
  if (!in_scope) {
    document.say("It cannot be simulated, since {}.", shortcut::out_of_scope);
  } else {
    document.say(scenario.uncertainty
                     ? "The run was interrupted."
                     : "The scenario does not say how wrong its estimates may be. For estimates "
                       "within 30%, add uncertainty: {effort: 0.3} to it.");
  }
  add_answered_section(std::move(document), pack);
}

Json changes_for_pack(const Scenario& scenario, const Result& best) {
  const auto replan = reporting::Replan::of({scenario, best});
  if (!replan) {
    return nullptr;
  }
  Json json{{"done", ids_of(scenario, replan->done)}};
  if (replan->change) {
    replan->change->add_selection_to(json, scenario);
  }
  return json;
}

}  // namespace

Pack make_pack(const Scenario& scenario, const Inquiry& inquiry, const Result& best,
               std::size_t plans) {
  Alternatives alternatives = find_alternatives(inquiry.stage(0.15), best, plans);
  ExplanationRequest everything{Requirements(scenario.requirements.size())};
  std::iota(everything.requirements.begin(), everything.requirements.end(), 0);
  const Explanation explanation = explain_plan(inquiry.stage(scenario.uncertainty ? 0.75 : 0.9),
                                               alternatives.plans.front(), everything);
  put_first(explanation.best, plans, alternatives);

  Pack pack{explanation.best};
  pack.extras.layout = ReportExtras::Layout::pack;
  pack.extras.forced = forced_choices(scenario, explanation);
  add_answered_section(alternatives_document(scenario, alternatives, plans), pack);
  pack.json = result_json(scenario, pack.best);
  // An object that grows copies all its values, so the keys come first.
  for (const char* key : {"explain", "alternatives", "risk", "changes", "interrupted"}) {
    pack.json[key] = nullptr;
  }
  pack.json["explain"] = explanation_json(scenario, explanation);
  pack.json["alternatives"] = alternatives_json(scenario, alternatives);
  add_risk_to_pack(scenario, inquiry, pack);
  add_answered_section(explanation_summary(scenario, explanation), pack);
  pack.json["changes"] = changes_for_pack(scenario, pack.best);
  return pack;
}

}  // namespace relplan
