#include "runners/analysis/risk/draw.hpp"

#include <algorithm>
#include <limits>

#include "runners/analysis/inquiry/capacity.hpp"

namespace relplan::risk {
namespace {

constexpr double endless_delay = std::numeric_limits<double>::infinity();
constexpr double longest_delay = 1 << 20;

double days_to_make_up(double person_days, double people) {
  if (person_days <= 0) {
    return 0;
  }
  return people > 0 ? std::ceil(person_days / people) : endless_delay;
}

Exposure::Margin margin_of(const Load& load, double people) {
  const double allowance = rounding_allowance(load.work.abs() + load.own_days + load.carried.abs());
  return {.spare = (load.available() - load.work).to_double() + allowance,
          .before_transfers = Slack::of(load, 0),
          .people = people};
}

}  // namespace

Draw::Draw(const Exposure& exposure, const Lending& lending)
    : exposure_(exposure),
      lending_(lending),
      deviations_(exposure.estimates.size()),
      team_deviations_(exposure.teams.size()),
      slack_(exposure.teams.size()) {}

void Draw::roll(std::uint64_t number) {
  std::fill(team_deviations_.begin(), team_deviations_.end(), 0);
  total_deviation_ = 0;
  const double common = exposure_.common.in(number);
  for (std::size_t k = 0; k < deviations_.size(); ++k) {
    const Exposure::UncertainEffort& estimate = exposure_.estimates[k];
    deviations_[k] = estimate.days * (estimate.factor.in(number)*common - 1);
    team_deviations_[estimate.team] += deviations_[k];
    total_deviation_ += deviations_[k];
  }
  revenue_deviation_ = 0;
  for (const Exposure::UncertainRevenue& revenue : exposure_.revenues) {
    revenue_deviation_ += revenue.amount * (revenue.factor.in(number)-1);
  }
}

double Draw::overrun(TeamIndex team) const {
  return std::max(0.0, team_deviations_[team] - exposure_.teams[team].spare);
}

std::span<const Slack> Draw::slack_after(double extra_days) {
  for (TeamIndex i = 0; i < slack_.size(); ++i) {
    const Exposure::Margin& team = exposure_.teams[i];
    const double gained = extra_days * team.people;
    slack_[i] = {team.before_transfers.spare + gained - team_deviations_[i],
                 team.before_transfers.own + gained};
  }
  return slack_;
}

double Draw::missing_days(Cover cover) {
  if (cover == Cover::pooled) {
    return std::max(0.0, total_deviation_ - exposure_.pool.spare);
  }
  double held = 0;
  for (TeamIndex i = 0; i < slack_.size(); ++i) {
    held += overrun(i);
  }
  return cover == Cover::held || held == 0 ? held
                                           : std::min(held, lending_.missing_days(slack_after(0)));
}

double Draw::extra_days(Cover cover) {
  if (cover == Cover::pooled) {
    return days_to_make_up(missing_days(cover), exposure_.pool.people);
  }
  return cover == Cover::held ? extra_days_held() : extra_days_rearranged();
}

double Draw::extra_days_held() const {
  double days = 0;
  for (TeamIndex i = 0; i < slack_.size(); ++i) {
    days = std::max(days, days_to_make_up(overrun(i), exposure_.teams[i].people));
  }
  return days;
}

double Draw::extra_days_rearranged() {
  const double held = extra_days_held();
  const auto is_enough = [&](double days) {
    return days >= held || lending_.missing_days(slack_after(days)) == 0;
  };
  double too_few = -1;
  double enough = 0;
  while (!is_enough(enough)) {
    if (enough > longest_delay) {
      return held;
    }
    too_few = enough;
    enough = 2 * enough + 1;
  }
  while (enough - too_few > 1) {
    const double middle = std::floor((too_few + enough) / 2);
    (is_enough(middle) ? enough : too_few) = middle;
  }
  return enough;
}

Exposure exposure_of(const Scenario& scenario, const Plan& plan, const Assessment& assessment,
                     ReleaseIndex release, std::uint64_t seed) {
  const Uncertainty& uncertainty = scenario.uncertainty.value();
  const bool by_team = uncertainty.independent == Uncertainty::Independent::estimates;
  const RandomStream luck(seed);
  Exposure exposure{.common = {Triangle(uncertainty.common), luck.named("common")}};

  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const ReleaseIndex ships = plan.selected.release_of(j);
    if (scenario.carry_over ? ships > release : ships != release) {
      continue;
    }
    const Requirement& requirement = scenario.requirements[j];
    const RandomStream own = luck.named("effort").named(requirement.id);
    const Triangle distribution(uncertainty.effort_spread(j));
    for (const Effort& effort : requirement.effort) {
      const RandomStream stream = by_team ? own.named(scenario.teams[effort.team].id) : own;
      exposure.estimates.push_back(
          {j, effort.team, effort.days.to_double(), {distribution, stream}});
    }
    if (const Spread& spread = uncertainty.revenue_spread(j);
        ships == release && spread != Spread{}) {
      exposure.revenues.push_back(
          {(scenario.releases[release].weight * requirement.revenue_in(release)).to_double(),
           {Triangle(spread), luck.named("revenue").named(requirement.id)}});
    }
  }

  Decimal everyone;
  for (TeamIndex i = 0; i < scenario.teams.size(); ++i) {
    // A release that is over can take no more days.
    const std::optional<Decimal> people = scenario.releases[release].closed
                                              ? Decimal(0)
                                              : people_of(scenario.teams[i], scenario, release);
    exposure.knows_people = exposure.knows_people && people.has_value();
    exposure.teams.push_back(
        margin_of(assessment.releases[release].teams[i], people.value_or(0).to_double()));
    everyone += people.value_or(0);
  }
  exposure.pool = margin_of(assessment.releases[release].total, everyone.to_double());
  return exposure;
}

}  // namespace relplan::risk
