#include "tests/runners/analysis/inquiry/brute_force.hpp"

#include <algorithm>
#include <random>

namespace relplan::testing {

Scenario scenario_to_explain(std::uint32_t seed, const RandomShape& shape) {
  Scenario scenario = parse_scenario(random_scenario_yaml(seed, shape));
  scenario.formulation = static_cast<Formulation>(seed % 3);
  std::mt19937 random(seed);
  if (seed % 4 == 1) {
    scenario.baseline = Baseline{Selection(scenario.requirements.size()), 3, {}};
    for (std::size_t index = 0; index < scenario.requirements.size(); ++index) {
      scenario.baseline->selected.set(index, random() % 2 == 0 ? 0 : never);
    }
  }
  if (seed % 4 == 2) {
    const std::vector<Decimal> overruns(scenario.requirements.size(), Decimal(1).divided_by(4, 2));
    scenario.robust = Robust{1, overruns, {}};
  }
  return scenario;
}

Scenario ruled_scenario_to_explain(std::uint32_t seed) {
  const bool roadmap = seed % 2 == 1;
  Scenario scenario =
      parse_scenario(random_scenario_yaml(seed, {.max_requirements = roadmap ? 4 : 6,
                                                 .max_teams = 2,
                                                 .rules = seed % 8 != 1,
                                                 .outlook = true,
                                                 .max_releases = roadmap ? 3 : 0}));
  scenario.formulation = static_cast<Formulation>(seed % 3);
  return scenario;
}

Inquiry inquiry_into(const Scenario& scenario, const InquirySettings& settings) {
  return {scenario, {.model = {scenario.default_variant()}}, glpk_solver(), settings};
}

Result best_of(const Inquiry& inquiry) { return inquiry.ask({inquiry.scenario()}); }

std::optional<Decimal> true_value(const Scenario& scenario, const Selection& selected) {
  return brute_force_value(scenario, scenario.default_variant(), selected);
}

std::vector<ValuedSelection> valid_selections(const Scenario& scenario) {
  std::vector<ValuedSelection> selections;
  for (const Selection& selected : all_selections(scenario)) {
    if (const auto value = true_value(scenario, selected)) {
      selections.push_back({selected, *value});
    }
  }
  std::stable_sort(selections.begin(), selections.end(),
                   [](const auto& left, const auto& right) { return left.value > right.value; });
  return selections;
}

std::optional<Decimal> true_optimum(const Scenario& scenario) {
  return brute_force_optimum(scenario, scenario.default_variant());
}

}  // namespace relplan::testing
