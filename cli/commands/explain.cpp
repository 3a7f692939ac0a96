#include <algorithm>
#include <limits>
#include <numeric>

#include "cli/analysis.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/explain/explanation.hpp"

namespace relplan::cli {
namespace {

Requirements explain_requirements(const Arguments& arguments, const Scenario& scenario) {
  if (arguments.operands.size() == 1) {
    Requirements all(scenario.requirements.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  Requirements requirements;
  const IdIndex ids("requirement", scenario.requirements);
  for (auto id = arguments.operands.begin() + 1; id != arguments.operands.end(); ++id) {
    const auto index = ids.find(*id);
    if (!index) {
      throw Error(ExitCode::bad_input, ids.unknown(*id));
    }
    if (std::find(requirements.begin(), requirements.end(), *index) == requirements.end()) {
      requirements.push_back(*index);
    }
  }
  return requirements;
}

std::vector<Decimal> explain_more_days(const std::string& list) {
  std::vector<Decimal> lengths;
  for (const std::string& item : split(list, ',')) {
    const auto days = Decimal::parse(item);
    if (!days || *days <= 0 || *days > 1'000'000) {
      throw Error(ExitCode::bad_input,
                  fmt::format("--more-days takes numbers above 0 and up to 1000000, such as "
                              "1,5,10, not {}",
                              in_quotes(item)));
    }
    lengths.push_back(*days);
  }
  return lengths;
}

ExplanationRequest explain_request(const Arguments& arguments, const Scenario& scenario) {
  ExplanationRequest request{explain_requirements(arguments, scenario)};
  if (const auto list = arguments.text("more-days")) {
    request.more_days = explain_more_days(*list);
  }
  const auto only = arguments.text("only");
  if (!only) {
    return request;
  }
  if (only != "requirements" && only != "resources" && only != "rules") {
    throw Error(
        ExitCode::bad_input,
        fmt::format("--only takes requirements, resources or rules, not {}", in_quotes(*only)));
  }
  if (only != "requirements") {
    if (arguments.operands.size() > 1) {
      throw Error(ExitCode::bad_input,
                  fmt::format("--only {} leaves out the requirements named", *only));
    }
    request.requirements.clear();
  }
  request.resources = only == "resources";
  request.rules = only == "rules";
  return request;
}

ExitCode run_explain(const Arguments& arguments) {
  Analysis analysis(arguments, "explain");
  const Scenario& scenario = analysis.scenario();
  const ExplanationRequest request = explain_request(arguments, scenario);
  const Result best = analysis.solve_scenario();
  if (!best.plan) {
    return analysis.finish_without_plan(best, Json::object());
  }
  const Explanation explanation = explain_plan(analysis.inquiry(), best, request);
  Json json = result_json(scenario, explanation.best);
  json.update(explanation_json(scenario, explanation));

  const bool named = arguments.operands.size() > 1;
  return analysis.finish(explanation.best, explanation_document(scenario, explanation, named),
                         json);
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
      .most_operands = std::numeric_limits<std::size_t>::max(),
      .summary = "Say why each requirement is in or out, or why there is no plan",
      .description =
          "For every requirement, or those named, solves again with the opposite choice "
          "forced: what that costs, what would enter and leave, what blocks it, and the "
          "revenue at which the choice would turn. In a roadmap, it gives the cost of each other "
          "release. Also values one more person in each team and more days, and prices each rule "
          "and promise. For an infeasible scenario, shows statements that conflict and the "
          "smallest repair. The time limit covers all solves; a figure that was not proved "
          "is a range.",
      .options = joined({own, analysis_options()}),
      .examples = {{"relplan explain scenario.yaml -o results/why",
                    "Explain every choice, in a report too"},
                   {"relplan explain scenario.yaml sso", "Why is sso in, or out?"},
                   {"relplan explain scenario.yaml --only resources",
                    "What would one more developer buy?"}},
      .run = run_explain};
}

}  // namespace relplan::cli
