#include <algorithm>
#include <numeric>
#include <utility>

#include "cli/analysis.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/explain/explanation.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/report/text/requirement_names.hpp"

namespace relplan::cli {
namespace {

Requirements explain_requirements(const Arguments& arguments, const Scenario& scenario) {
  if (arguments.operands.size() == 1) {
    Requirements all(scenario.requirements.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  Requirements requirements;
  const RequirementNames names(scenario);
  for (auto id = arguments.operands.begin() + 1; id != arguments.operands.end(); ++id) {
    if (const RequirementIndex index = names.require(*id);
        std::ranges::count(requirements, index) == 0) {
      requirements.push_back(index);
    }
  }
  return requirements;
}

ExplanationRequest explain_request(const Arguments& arguments, const Scenario& scenario) {
  ExplanationRequest request{explain_requirements(arguments, scenario)};
  if (const auto list = arguments.text("more-days")) {
    request.more_days.clear();
    for (const std::string& item : split(*list, ',')) {
      const auto days = Decimal::parse(item);
      refuse_if(!days || *days <= 0 || *days > 1'000'000,
                "--more-days takes numbers above 0 and up to 1000000, such as 1,5,10, not " +
                    in_quotes(item));
      request.more_days.push_back(*days);
    }
  }
  const auto only = arguments.text("only");
  if (!only) {
    return request;
  }
  refuse_if(only != "requirements" && only != "resources" && only != "rules",
            fmt::format("--only takes requirements, resources or rules, not {}", in_quotes(*only)));
  if (only != "requirements") {
    refuse_if(arguments.operands.size() > 1,
              fmt::format("--only {} leaves out the requirements named", *only));
    request.requirements.clear();
  }
  request.resources = only == "resources";
  request.rules = only == "rules";
  return request;
}

/// An object that grows copies all its values, and these can be megabytes. So the keys come first.
void move_keys(Json from, Json& to) {
  for (const auto& entry : from.items()) {
    to[entry.key()] = nullptr;
  }
  for (const auto& entry : from.items()) {
    to[entry.key()] = std::move(entry.value());
  }
}

ExitCode run_explain(const Arguments& arguments) {
  Analysis analysis(arguments, "explain");
  const Scenario& scenario = analysis.scenario();
  const ExplanationRequest request = explain_request(arguments, scenario);
  const Result best = analysis.solve_scenario();
  if (!best.plan) {
    return analysis.finish_without_plan(best, Json::object());
  }
  const bool writes_json = arguments.has("json") || arguments.has("output");
  analysis.leave_time_to_write(writes_json ? request.requirements.size() * scenario.releases.size()
                                           : 0);
  const Explanation explanation = explain_plan(analysis.inquiry(), best, request);
  Json json = Json::object();
  if (writes_json) {
    json = result_json(scenario, explanation.best);
    json["interrupted"] = false;
    move_keys(explanation_json(scenario, explanation), json);
  }

  const bool named = arguments.operands.size() > 1;
  return analysis.finish(explanation.best, explanation_document(scenario, explanation, named),
                         std::move(json), ExitCode::done,
                         arguments.has("output") ? forced_choices(scenario, explanation)
                                                 : std::vector<ForcedChoice>());
}

}  // namespace

Command explain_command() {
  const Options own{
      {.name = "only",
       .value = "PART",
       .help = "Explain only the requirements, the resources (people and days) or the rules",
       .suggestions = {"requirements", "resources", "rules"}},
      {"more-days", "LIST", "The longer periods to value, in days (default: 1,5,10)"}};
  return {
      .name = "explain",
      .operands = "SCENARIO [ID...]",
      .summary = "Say why each requirement is in or out, or why there is no plan",
      .description =
          "For every requirement, or those named by id or title, solves again with the opposite "
          "choice forced: what that costs, what would enter and leave, what blocks it, and the "
          "revenue at which the choice would turn. In a roadmap, it gives the cost of each other "
          "release. Also values one more person in each team and more days, and prices each rule "
          "and promise. For an infeasible scenario, shows statements that conflict and the "
          "smallest repair. The time limit covers all solves; a figure that was not proved is a "
          "range.",
      .options = joined({own, analysis_options()}),
      .examples = {{"relplan explain scenario.yaml -o results/why",
                    "Explain every choice, in a report too"},
                   {"relplan explain scenario.yaml sso", "Why is sso in, or out?"},
                   {"relplan explain scenario.yaml --only resources",
                    "What would one more developer buy?"}},
      .run = run_explain};
}

}  // namespace relplan::cli
