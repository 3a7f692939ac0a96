#include "runners/plan/result/stored_plan.hpp"

#include <algorithm>

#include "generator/input/draft/draft.hpp"
#include "generator/input/results/stored_result.hpp"

namespace relplan {

Variant stored_variant(const StoredResult& result, const Scenario& scenario) {
  Variant variant = scenario.default_variant();
  if (!result.formulation.is_null()) {
    Diagnostics diagnostics;
    variant.formulation = static_cast<Formulation>(
        read_choice(result.formulation, "formulation", formulation_names, diagnostics).value_or(0));
    diagnostics.throw_if_errors();
  }
  // By what was turned off, so that a statement added to the scenario since is checked too.
  for (const Extension extension : variant.extensions.members()) {
    if (std::ranges::count(result.extensions_off, name_of(extension), &Node::text) > 0) {
      variant.extensions.remove(extension);
    }
  }
  return variant;
}

StoredPlan read_stored_plan(const std::filesystem::path& path, const Scenario& scenario) {
  return stored_plan_of(read_stored_result(path), scenario);
}

StoredPlan stored_plan_of(const StoredResult& result, const Scenario& scenario) {
  if (!result.has_plan()) {
    fail_at(result.status.key_where,
            "this result has no plan: its status is " + result.status.text);
  }
  Diagnostics diagnostics;
  const IdIndex teams("team", scenario.teams);
  const IdIndex requirements("requirement", scenario.requirements);
  StoredPlan stored{Plan::empty(scenario), stored_variant(result, scenario), result.objective,
                    result.scenario_fingerprint};
  const auto team_of = [&](const Node& id) {
    return id.is_null() ? 0 : teams.resolve(id.text, id.where, diagnostics).value_or(0);
  };
  for (const StoredResult::Release& release : result.releases) {
    const auto t = static_cast<ReleaseIndex>(
        resolve_stored_release(result, release, scenario, diagnostics).value_or(0));
    for (const Node& id : release.selected) {
      if (const auto j = requirements.resolve(id.text, id.where, diagnostics)) {
        stored.plan.selected.set(*j, t);
      }
    }
    for (const DecisionTraits& traits : decision_kinds) {
      for (const auto& [amount, team, to] : release.decisions[traits.kind]) {
        stored.plan.releases[t].add({traits.kind, amount, team_of(team), team_of(to)});
      }
    }
  }
  stored.first_release_only = !result.names_releases() && scenario.releases.size() > 1;
  diagnostics.throw_if_errors();
  return stored;
}

}  // namespace relplan
