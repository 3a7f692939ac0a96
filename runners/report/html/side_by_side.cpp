#include <algorithm>
#include <array>

#include "runners/report/html/sections.hpp"
#include "runners/report/text/parts.hpp"

namespace relplan::reporting {
namespace {

TemplateData formulation_card(const Scenario& scenario, const Result& result, Decimal highest) {
  constexpr std::array<std::string_view, 3> meanings{"Anyone can do any work.",
                                                     "Each team does only its own work.",
                                                     "Teams may lend days to each other."};
  TemplateData plan;
  if (result.plan) {
    plan = {{"objective", money_cell(scenario, result.objective())},
            {"width", css_share(result.objective().to_double(), highest.to_double())},
            {"selected", result.plan->size()},
            {"unproved", result.status != Status::optimal},
            {"bound", result.bound ? money(scenario, *result.bound, Rounding::up) : ""},
            {"steps", arrangements({scenario, result})}};
  }
  return {{"name", name_of(result.variant.formulation)},
          {"meaning", meanings[static_cast<std::size_t>(result.variant.formulation)]},
          {"status_label", status_label(result.status)},
          {"plan", plan}};
}

/// The requirements on which the plans disagree.
TemplateData disagreements(const Reported& report, const std::vector<const Plan*>& plans) {
  TemplateData::List rows;
  for (const RequirementIndex j : ranked_requirements({report.scenario, Result()})) {
    const auto differs = [&](const Plan* plan) {
      return plan->selected.release_of(j) != plans.front()->selected.release_of(j);
    };
    const auto choice = [&](const Plan* plan) -> TemplateData {
      return {{"in", plan->selected[j]},
              {"release", report.release_id(plan->selected.release_of(j))}};
    };
    if (std::ranges::any_of(plans, differs)) {
      rows.push_back({{"name", mention(report.scenario, j)},
                      {"revenue", report.money_cell(report.scenario.requirements[j].revenue)},
                      {"choices", list_of(plans, choice)}});
    }
  }
  return rows;
}

}  // namespace

TemplateData formulations_section(const FullReport& report) {
  const std::vector<Result>& results = report.extras.side_by_side;
  if (results.empty()) {
    return false;
  }
  Decimal highest;
  std::vector<const Plan*> plans;
  std::vector<Text> columns;
  for (const Result& result : results) {
    if (result.plan) {
      highest = std::max(highest, result.objective());
      plans.push_back(&*result.plan);
      columns.emplace_back(name_of(result.variant.formulation));
    }
  }
  const auto card = [&](const Result& result) {
    return formulation_card(report.scenario, result, highest);
  };
  const TemplateData rows = disagreements(report, plans);
  return {{"cards", list_of(results, card)},
          {"columns", columns},
          {"differ", rows.is_true()},
          {"rows", rows}};
}

}  // namespace relplan::reporting
