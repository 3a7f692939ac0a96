#include "runners/solve/warm_start/subsolves.hpp"

#include <algorithm>
#include <utility>

namespace relplan {
namespace {

/// With less work, a subsolve would hardly improve on the plan that it starts from.
constexpr double least_work = 0.03;

std::optional<Decimal> part_of(const std::optional<Decimal>& seconds, double share) {
  return seconds ? std::optional(Decimal::from_double(seconds->to_double() * share, 3))
                 : std::nullopt;
}

}  // namespace

double planned_seconds(const SolveOptions& options) {
  constexpr int most_seconds = 60;
  return std::min<double>(options.settings.time_limit.value_or(most_seconds).to_double(),
                          most_seconds);
}

Subsolves::Subsolves(const SolveOptions& options, Subsolver solver, double share)
    : options_(options),
      solver_(std::move(solver)),
      budget_(part_of(options.settings.time_limit, share), options.stop) {}

SolveOptions Subsolves::next(double share, std::size_t turns) const {
  SolveOptions step{.model = {variant(), Form::tight},
                    .settings = options_.settings,
                    .templates = options_.templates,
                    .work = std::max(share * planned_seconds(options_), least_work),
                    .record_fingerprint = false,
                    .tidy_selection = false,
                    .stop = options_.stop};
  step.settings.time_limit = budget_.share(turns);
  return step;
}

}  // namespace relplan
