#include "runners/analysis/alternatives/alternatives.hpp"

#include "cli/analysis.hpp"

namespace relplan::cli {
namespace {

ExitCode run_alternatives(const Arguments& arguments) {
  const auto count = static_cast<std::size_t>(arguments.whole("count", 1, 10'000).value_or(5));
  Analysis analysis(arguments, "alternatives");
  const Result best = analysis.solve_scenario();
  if (!best.plan) {
    return analysis.finish_without_plan(best, {{"plans", Json::array()}});
  }
  const Alternatives alternatives = find_alternatives(analysis.inquiry(), best, count);
  return analysis.finish(alternatives.plans.front(),
                         alternatives_document(analysis.scenario(), alternatives, count),
                         alternatives_json(analysis.scenario(), alternatives));
}

}  // namespace

Command alternatives_command() {
  return {
      .name = "alternatives",
      .operands = "SCENARIO",
      .summary = "List the best plans that differ in their selection",
      .description =
          "Finds the K best selections, or assignments to releases, best first, each with its loss "
          "and its difference from the best, and the requirements that all of them share. The time "
          "limit covers all solves; the output says how far the order is proved.",
      .options = joined(
          {{{"count", "K", "How many plans to list (default: 5)", 'n'}}, analysis_options()}),
      .examples = {{"relplan alternatives scenario.yaml -n 10", "What else is nearly as good?"}},
      .run = run_alternatives};
}

}  // namespace relplan::cli
