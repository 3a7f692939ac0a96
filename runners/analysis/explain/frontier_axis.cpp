#include "runners/analysis/explain/frontier_axis.hpp"

#include <algorithm>

#include "generator/diagnostics/error.hpp"
#include "generator/text/format.hpp"
#include "runners/analysis/explain/capacity.hpp"

namespace relplan {
namespace {

constexpr Decimal most_axis_steps = 1'000'000'000'000'000;

AxisRequest::Kind kind_of_axis(const Scenario& scenario, const AxisRequest& request) {
  const bool has_period =
      scenario.releases.front().days.has_value() && has_daily_capacity(scenario);
  if (request.over != AxisRequest::Kind::period) {
    const bool period = !request.over && !request.team && has_period;
    return period ? AxisRequest::Kind::period : AxisRequest::Kind::capacity;
  }
  if (request.team) {
    throw Error(ExitCode::bad_input, "--team needs --over capacity: all teams share the period");
  }
  if (!has_period) {
    throw Error(ExitCode::bad_input,
                "--over period needs 'period.days' above 0 in the scenario; try --over capacity");
  }
  return AxisRequest::Kind::period;
}

Decimal total_capacity(const Scenario& scenario) {
  Decimal total;
  for (const Team& team : scenario.teams) {
    total += team.staff.front().capacity;
  }
  return total;
}

Decimal whole_steps(Decimal value, Decimal step, Rounding rounding) {
  return value.divided_by(step, 0, rounding);
}

}  // namespace

FrontierAxis::FrontierAxis(const Scenario& scenario, const AxisRequest& request)
    : scenario_(&scenario),
      kind_(kind_of_axis(scenario, request)),
      team_(request.team),
      grain_(day_grain(scenario)) {
  if (kind_ == AxisRequest::Kind::period) {
    present_ = *scenario.releases.front().days;
    step_ = request.step.value_or(1);
  } else {
    if (!team_ && scenario.teams.size() == 1) {
      team_ = 0;
    }
    present_ = team_ ? scenario.teams[*team_].staff.front().capacity : total_capacity(scenario);
    step_ = request.step.value_or(std::max(grain_, Decimal(1).divided_by(1'000'000, 6)));
    if (!team_ && present_.is_zero()) {
      throw Error(ExitCode::bad_input,
                  "the teams have no capacity to scale; name one with --team, and give --to");
    }
  }
  if (!request.to && present_.is_zero()) {
    throw Error(ExitCode::bad_input, "the present value is 0, so --to must say how far to go");
  }

  const Decimal half = present_.divided_by(2, 0, Rounding::up);
  to_ = request.to.value_or(std::max(present_, request.from.value_or(0)) + half);
  from_ = request.from.value_or(std::min(present_, to_).divided_by(2, 0, Rounding::down));
  if (from_ > to_) {
    throw Error(ExitCode::bad_input, fmt::format("--from {} is above --to {}", from_, to_));
  }
  if (to_.divided_by(most_axis_steps, Decimal::max_places) > step_) {
    throw Error(
        ExitCode::bad_input,
        fmt::format("a step of {} is too fine for values up to {}; raise --step", step_, to_));
  }
  if (from_ < to_) {
    last_ = (whole_steps(to_, step_, Rounding::up) - whole_steps(from_, step_, Rounding::down))
                .to_int64();
  }
}

Decimal FrontierAxis::value_at(Position position) const {
  return std::clamp((whole_steps(from_, step_, Rounding::down) + position) * step_, from_, to_);
}

Scenario FrontierAxis::scenario_at(Position position) const {
  const Decimal value = value_at(position);
  if (kind_ == AxisRequest::Kind::period) {
    return with_longer_period(*scenario_, value - present_);
  }
  if (!team_) {
    return with_total_capacity(value);
  }
  Scenario scenario = *scenario_;
  scenario.teams[*team_].staff.front().capacity = value;
  return scenario;
}

std::string FrontierAxis::label() const {
  if (kind_ == AxisRequest::Kind::period) {
    return "Period (days)";
  }
  return team_ ? fmt::format("Capacity of {} (person-days)", scenario_->teams[*team_].id)
               : "Total capacity (person-days)";
}

Scenario FrontierAxis::with_total_capacity(Decimal total) const {
  Scenario scenario = *scenario_;
  Decimal given;
  for (Team& team : scenario.teams) {
    // A share need not be a decimal, but a part of a grain makes nothing more fit.
    const Decimal grains = whole_steps(team.staff.front().capacity, grain_, Rounding::down);
    team.staff.front().capacity = whole_steps(grains * total, present_, Rounding::down) * grain_;
    given += team.staff.front().capacity;
  }
  if (scenario.formulation == Formulation::pool) {
    scenario.teams.front().staff.front().capacity += total - given;
  }
  return scenario;
}

}  // namespace relplan
