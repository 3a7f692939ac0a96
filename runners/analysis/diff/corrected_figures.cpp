#include <algorithm>
#include <cmath>
#include <utility>

#include "generator/files/file_io.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "runners/analysis/diff/difference.hpp"
#include "runners/analysis/verify/stored_figures.hpp"
#include "runners/plan/result/stored_plan.hpp"
#include "runners/report/folder/file_sets.hpp"

namespace relplan {
namespace {

std::optional<Scenario> scenario_beside(const StoredResult& stored) {
  const auto yaml = try_read_file(stored.where.resolve(resolved_scenario_name));
  try {
    return yaml ? std::optional(parse_scenario(*yaml)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Leaves only the decisions.
void drop_figures(ComparedResult& stored, std::string_view why) {
  stored.objective.reset();
  stored.terms = {};
  stored.teams.clear();
  for (StoredResult::Release& release : stored.releases) {
    release.teams.clear();
  }
  stored.status.text.clear();
  stored.bound.reset();
  stored.figures_are = "dropped";
  stored.correction =
      fmt::format("The figures of {} are left out, because {}.", stored.where.file(), why);
}

/// Whether the objective is the sum of its terms, as far as their doubles tell.
bool figures_add_up(const ComparedResult& stored) {
  double rest = stored.objective.value_or(0).to_double();
  double size = std::abs(rest);
  for (const TermTraits& traits : term_traits) {
    const double figure = stored.terms[traits.term].value_or(0).to_double();
    rest -= traits.sign * figure;
    size += std::abs(figure);
  }
  return !stored.terms[ObjectiveTerm::revenue] || std::abs(rest) <= 1e-14 * size;
}

void correct_by_scenario(ComparedResult& stored, const Scenario& scenario) {
  Result truth;
  try {
    StoredPlan plan = stored_plan_of(stored, scenario);
    truth.variant = plan.variant;
    truth.plan = std::move(plan.plan);
  } catch (const InputError&) {
    drop_figures(stored, "it names what its scenario does not have");
    return;
  }
  truth.assessment = check_plan(scenario, truth.variant, *truth.plan);
  truth.bound = stored_bound(stored.json, truth.objective());
  truth.interrupted = stored.interrupted;
  const bool valid = truth.assessment.valid();
  const bool bound_fits =
      !truth.bound || (stored.status.text == "optimal" ? *truth.bound == truth.objective()
                                                       : *truth.bound >= truth.objective());
  stored.figures_are = "checked";
  if (valid && bound_fits && check_figures(stored.json, scenario, truth).contradictions.empty()) {
    return;
  }
  // The bound of a result that was edited cannot be trusted either.
  truth.status = Status::feasible;
  truth.bound.reset();
  stored = as_stored(scenario, truth, std::string(stored.where.file()));
  if (!valid) {
    stored.status.text.clear();
  }
  stored.figures_are = "corrected";
  stored.correction = fmt::format(
      "The plan in {} {}; the figures here are worked out from the plan.", stored.where.file(),
      valid ? "contradicts what is stored with it" : "breaks its scenario");
}

}  // namespace

void correct_figures(ComparedResult& stored, const std::vector<const Scenario*>& scenarios) {
  if (!stored.has_plan()) {
    return;
  }
  const auto is_its_own = [&](const Scenario* scenario) {
    return scenario_fingerprint(*scenario) == stored.scenario_fingerprint;
  };
  if (const auto own = std::ranges::find_if(scenarios, is_its_own); own != scenarios.end()) {
    correct_by_scenario(stored, **own);
  } else if (const auto beside = scenario_beside(stored); beside && is_its_own(&*beside)) {
    correct_by_scenario(stored, *beside);
    stored.scenario = std::make_shared<const Scenario>(*beside);
  } else if (stored.objective && !figures_add_up(stored)) {
    drop_figures(stored, "they do not add up");
  } else if (stored.objective) {
    stored.figures_are = "unchecked";
    stored.correction = fmt::format("The figures of {} are unchecked: its scenario is not at hand.",
                                    stored.where.file());
  }
}

}  // namespace relplan
