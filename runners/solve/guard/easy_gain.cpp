#include "runners/solve/guard/easy_gain.hpp"

#include <algorithm>
#include <utility>

#include "runners/solve/guard/claim.hpp"
#include "runners/solve/guard/plan_columns.hpp"

namespace relplan {
namespace {

/// The unselected requirements with revenue above `least` that need the fewest days.
std::vector<RequirementIndex> smallest_candidates(const Scenario& scenario, const Plan& plan,
                                                  double least) {
  constexpr std::size_t most_tries = 8;
  std::vector<std::pair<Decimal, RequirementIndex>> by_days;
  for (RequirementIndex j = 0; j < plan.selected.size(); ++j) {
    const Requirement& requirement = scenario.requirements[j];
    if (!plan.selected[j] && requirement.fixed != Fixed::out &&
        requirement.revenue.to_double() > least) {
      by_days.emplace_back(total_days(requirement.effort), j);
    }
  }
  std::ranges::sort(by_days);
  std::vector<RequirementIndex> candidates;
  for (std::size_t rank = 0; rank < std::min(most_tries, by_days.size()); ++rank) {
    candidates.push_back(by_days[rank].second);
  }
  return candidates;
}

}  // namespace

bool has_easy_gain(const ReleaseModel& model, const std::vector<double>& values) {
  const Scenario& scenario = *model.scenario;
  std::optional<CheckedPlan> claimed =
      valid_plan(scenario, model.options, decode_plan(model, values));
  if (!claimed || !model.options.allowed.empty()) {
    return false;
  }
  // A gain within the solver's tolerances does not refute it; further solves look for those.
  Decimal largest = 1;
  for (const Column& column : model.linear.columns) {
    largest = std::max(largest, column.objective.abs());
  }
  const double noise =
      1e-4 * (largest.to_double() * model.linear.objective_scale.to_double() +
              (claimed->objective() - model.linear.objective_offset).abs().to_double());

  const CheckedPlan tidy = tidied(scenario, model.options, std::move(*claimed), false);
  return std::ranges::any_of(smallest_candidates(scenario, tidy.plan, noise), [&](auto added) {
    Plan plan = tidy.plan;
    plan.selected.set(added, scenario.current_release());
    const auto larger = valid_plan(scenario, model.options, std::move(plan));
    return larger && (larger->objective() - tidy.objective()).to_double() > noise;
  });
}

}  // namespace relplan
