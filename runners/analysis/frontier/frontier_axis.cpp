#include "runners/analysis/frontier/frontier_axis.hpp"

#include <algorithm>

#include "generator/diagnostics/error.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/inquiry/capacity.hpp"
#include "runners/analysis/inquiry/wording.hpp"

namespace relplan {
namespace {

constexpr Decimal most_axis_steps = 1'000'000'000'000'000;
constexpr Decimal finest_axis_step = Decimal::from_units(Decimal::units_per_one / 1'000'000);

ReleaseIndex release_of_axis(const Scenario& scenario, const AxisRequest& request) {
  const ReleaseIndex current = scenario.current_release();
  if (!request.release && current < scenario.last_release()) {
    std::vector<Text> ids;
    for (ReleaseIndex t = current; t < scenario.release_count(); ++t) {
      ids.emplace_back(in_quotes(scenario.releases[t].id));
    }
    throw Error(ExitCode::bad_input, "name the release to vary with --release; the roadmap has " +
                                         spelled(listed_briefly(ids, 12)));
  }
  const ReleaseIndex release = request.release.value_or(current);
  refuse_if(release < current, fmt::format("--release: {} is over; the first open release is {}",
                                           in_quotes(scenario.releases[release].id),
                                           in_quotes(scenario.releases[current].id)));
  return release;
}

AxisRequest::Kind kind_of_axis(const Scenario& scenario, const AxisRequest& request,
                               ReleaseIndex release) {
  const bool has_period =
      scenario.releases[release].days.has_value() && has_daily_capacity(scenario, release);
  if (request.over != AxisRequest::Kind::period) {
    const bool period = !request.over && !request.team && has_period;
    return period ? AxisRequest::Kind::period : AxisRequest::Kind::capacity;
  }
  refuse_if(request.team.has_value(), "--team needs --over capacity: all teams share the period");
  const std::string missing = scenario.is_roadmap() ? "'days' above 0 in release " +
                                                          in_quotes(scenario.releases[release].id)
                                                    : "'period.days' above 0 in the scenario";
  refuse_if(!has_period, "--over period needs " + missing + "; try --over capacity");
  return AxisRequest::Kind::period;
}

Decimal total_capacity(const Scenario& scenario, ReleaseIndex release) {
  Decimal total;
  for (const Team& team : scenario.teams) {
    total += team.staff[release].capacity;
  }
  return total;
}

Decimal whole_steps(Decimal value, Decimal step, Rounding rounding) {
  return value.divided_by(step, 0, rounding);
}

/// The least of 1, 2 and 5 times a power of ten that is at least `rough`.
Decimal round_step_from(Decimal rough) {
  for (Decimal power = finest_axis_step;; power = power * 10) {
    for (const int digit : {1, 2, 5}) {
      if (power * digit >= rough) {
        return power * digit;
      }
    }
  }
}

}  // namespace

FrontierAxis::FrontierAxis(const Scenario& scenario, const AxisRequest& request)
    : scenario_(&scenario),
      release_(release_of_axis(scenario, request)),
      kind_(kind_of_axis(scenario, request, release_)),
      team_(request.team),
      grain_(day_grain(scenario)) {
  if (kind_ == AxisRequest::Kind::period) {
    present_ = *scenario.releases[release_].days;
    step_ = request.step.value_or(1);
  } else {
    if (!team_ && scenario.teams.size() == 1) {
      team_ = 0;
    }
    present_ = team_ ? scenario.teams[*team_].staff[release_].capacity
                     : total_capacity(scenario, release_);
    step_ = request.step.value_or(std::max(grain_, finest_axis_step));
    refuse_if(!team_ && present_.is_zero(),
              "the teams have no capacity to scale; name one with --team, and give --to");
  }
  const auto from = request.from_date ? days_until(*request.from_date, "--from") : request.from;
  const auto to = request.to_date ? days_until(*request.to_date, "--to") : request.to;
  refuse_if(!to && present_.is_zero(), "the present value is 0, so --to must say how far to go");

  const Decimal half = present_.divided_by(2, 0, Rounding::up);
  to_ = to.value_or(std::max(present_, from.value_or(0)) + half);
  from_ = from.value_or(std::min(present_, to_).divided_by(2, 0, Rounding::down));
  if (from_ > to_) {
    throw Error(ExitCode::bad_input,
                request.from_date || request.to_date
                    ? fmt::format("--from ({}) is after --to ({})", date_text(*date_at(from_)),
                                  date_text(*date_at(to_)))
                    : fmt::format("--from {} is above --to {}", from_, to_));
  }
  refuse_if(to_.divided_by(most_axis_steps, Decimal::max_places) > step_,
            fmt::format("a step of {} is too fine for values up to {}; raise --step", step_, to_));
  if (request.outline && !request.step && to_ - from_ > step_ * 100) {
    step_ = round_step_from((to_ - from_).divided_by(25, 6, Rounding::up));
    anchor_ = present_;
  }
  if (const Decimal anchor = anchor_.value_or(0); from_ < to_) {
    last_ = (whole_steps(to_ - anchor, step_, Rounding::up) -
             whole_steps(from_ - anchor, step_, Rounding::down))
                .to_int64();
  }
}

Decimal FrontierAxis::value_at(Position position) const {
  const Decimal anchor = anchor_.value_or(0);
  return std::clamp(
      anchor + (whole_steps(from_ - anchor, step_, Rounding::down) + position) * step_, from_, to_);
}

Scenario FrontierAxis::scenario_at(Position position) const {
  const Decimal value = value_at(position);
  if (kind_ == AxisRequest::Kind::period) {
    return with_longer_period(*scenario_, release_, value - present_);
  }
  if (!team_) {
    return with_total_capacity(value);
  }
  Scenario scenario = *scenario_;
  scenario.teams[*team_].staff[release_].capacity = value;
  return scenario;
}

std::string FrontierAxis::label() const {
  if (kind_ == AxisRequest::Kind::period) {
    return release_or(*scenario_, release_, "Period", "Length of ") + " (days)";
  }
  return fmt::format("{}{} (person-days)",
                     team_ ? "Capacity of " + scenario_->teams[*team_].id : "Total capacity",
                     scenario_->releases[release_].named(" in "));
}

std::optional<Date> FrontierAxis::date_at(Decimal value, Decimal extra_days) const {
  return kind_ == AxisRequest::Kind::period
             ? scenario_->release_date(release_, value - present_ + extra_days)
             : std::nullopt;
}

std::vector<std::string> FrontierAxis::assumptions() const {
  if (kind_ == AxisRequest::Kind::period) {
    return period_assumptions(*scenario_, {release_, release_});
  }
  std::vector<std::string> sentences;
  if (!team_ && scenario_->formulation != Formulation::pool) {
    sentences.emplace_back("The teams share the total in proportion to their present capacities.");
  }
  if (scenario_->deadline() != nullptr) {
    sentences.emplace_back(
        "The teams keep their people, so an extra day adds as much as it does now.");
  }
  return sentences;
}

Decimal FrontierAxis::days_until(Date date, std::string_view flag) const {
  refuse_if(kind_ != AxisRequest::Kind::period,
            fmt::format("{} takes person-days when the capacity varies, not a date", flag));
  refuse_if(
      !scenario_->releases[release_].calendar,
      fmt::format("{} takes a date only if the {} has 'start' and 'end'; give a number of days",
                  flag, reporting::if_roadmap(*scenario_, "release", "period")));
  // The most whole days more, or the fewest less, that end by that date.
  const std::int64_t fits = -present_.to_int64();
  const auto ends_in_time = [&](std::int64_t days) {
    return *scenario_->release_date(release_, days) <= date;
  };
  refuse_if(!ends_in_time(fits),
            fmt::format("{} {} is before the first day that is left to plan, {}", flag,
                        date_text(date), date_text(*scenario_->release_date(release_, fits + 1))));
  constexpr std::int64_t farthest = 30'000;
  refuse_if(ends_in_time(farthest),
            fmt::format("{} {} is too far ahead; check the year", flag, date_text(date)));
  return present_ + fits + first_position(farthest - fits, [&](std::int64_t more) {
           return !ends_in_time(fits + more + 1);
         });
}

Scenario FrontierAxis::with_total_capacity(Decimal total) const {
  Scenario scenario = *scenario_;
  Decimal given;
  for (Team& team : scenario.teams) {
    // A share need not be a decimal, but a part of a grain makes nothing more fit.
    const Decimal grains = whole_steps(team.staff[release_].capacity, grain_, Rounding::down);
    team.staff[release_].capacity = whole_steps(grains * total, present_, Rounding::down) * grain_;
    given += team.staff[release_].capacity;
  }
  if (scenario.formulation == Formulation::pool) {
    scenario.teams.front().staff[release_].capacity += total - given;
  }
  return scenario;
}

std::int64_t first_position(std::int64_t end, const std::function<bool(std::int64_t)>& holds) {
  std::int64_t first = 0;
  while (first < end) {
    const std::int64_t middle = first + (end - first) / 2;
    if (holds(middle)) {
      end = middle;
    } else {
      first = middle + 1;
    }
  }
  return first;
}

}  // namespace relplan
