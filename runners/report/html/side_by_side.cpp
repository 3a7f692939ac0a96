#include <algorithm>
#include <array>

#include "runners/report/html/sections.hpp"

namespace relplan::html {
namespace {

Json formulation_card(const Scenario& scenario, const Result& result, Decimal highest) {
  constexpr std::array<std::string_view, 3> meanings{"Anyone can do any work.",
                                                     "Each team does only its own work.",
                                                     "Teams may lend days to each other."};
  Json card{{"name", name_of(result.variant.formulation)},
            {"meaning", meanings[static_cast<std::size_t>(result.variant.formulation)]},
            {"status_label", status_label(result.status)}};
  if (result.plan) {
    card["plan"] = {{"objective", money_cell(scenario, result.objective())},
                    {"width", css_share(result.objective().to_double(), highest.to_double())},
                    {"selected", result.plan->size()},
                    {"unproved", result.status != Status::optimal},
                    {"bound", result.bound ? money(scenario, *result.bound, Rounding::up) : ""},
                    {"steps", arrangements(scenario, result)}};
  }
  return card;
}

/// The requirements on which the plans disagree.
Json disagreements(const Scenario& scenario, const std::vector<const Plan*>& plans) {
  Json rows = Json::array();
  for (const RequirementIndex index : ranked_requirements(scenario, Result())) {
    const auto differs = [&](const Plan* plan) {
      return plan->selected.release_of(index) != plans.front()->selected.release_of(index);
    };
    if (std::none_of(plans.begin(), plans.end(), differs)) {
      continue;
    }
    Json choices = Json::array();
    for (const Plan* plan : plans) {
      const ReleaseIndex t = plan->selected.release_of(index);
      choices.push_back(
          {{"in", t != never}, {"release", t != never ? scenario.releases[t].id : ""}});
    }
    rows.push_back({{"name", mention(scenario, index)},
                    {"revenue", money_cell(scenario, scenario.requirements[index].revenue)},
                    {"choices", std::move(choices)}});
  }
  return rows;
}

}  // namespace

Json formulations_section(const Scenario& scenario, const std::vector<Result>& results) {
  if (results.empty()) {
    return nullptr;
  }
  Decimal highest;
  std::vector<const Plan*> plans;
  Json columns = Json::array();
  for (const Result& result : results) {
    if (result.plan) {
      highest = std::max(highest, result.objective());
      plans.push_back(&*result.plan);
      columns.push_back(name_of(result.variant.formulation));
    }
  }
  Json cards = Json::array();
  for (const Result& result : results) {
    cards.push_back(formulation_card(scenario, result, highest));
  }
  Json rows = disagreements(scenario, plans);
  return {{"cards", std::move(cards)},
          {"columns", std::move(columns)},
          {"differ", !rows.empty()},
          {"rows", std::move(rows)}};
}

}  // namespace relplan::html
