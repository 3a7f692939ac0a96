#include "runners/solve/warm_start/steps.hpp"

#include <algorithm>

namespace relplan {
namespace {

/// With more time than this, it is better spent on the whole model.
constexpr double most_planned_seconds = 60;

/// With less, a step would hardly improve on the plan that it starts from.
constexpr double least_work = 0.03;

std::optional<Decimal> part_of(const std::optional<Decimal>& seconds, double share) {
  return seconds ? std::optional(Decimal::from_double(seconds->to_double() * share, 3))
                 : std::nullopt;
}

}  // namespace

Steps::Steps(const SolveOptions& options, const Solver& solver, double share)
    : options_(options),
      solver_(solver),
      budget_(part_of(options.settings.time_limit, share), options.stop) {}

SolveOptions Steps::next(double share, std::size_t turns) const {
  const std::optional<Decimal>& limit = options_.settings.time_limit;
  const double seconds =
      std::min(limit ? limit->to_double() : most_planned_seconds, most_planned_seconds);
  SolveOptions step{.model = {variant(), Form::tight},
                    .settings = options_.settings,
                    .templates = options_.templates,
                    .work = std::max(share * seconds, least_work),
                    .record_fingerprint = false,
                    .tidy_selection = false,
                    .stop = options_.stop};
  step.settings.time_limit = budget_.share(turns);
  return step;
}

Result Steps::solve(const Scenario& scenario, const SolveOptions& step) const {
  return relplan::solve(scenario, step, solver_);
}

}  // namespace relplan
