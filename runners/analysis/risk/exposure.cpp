#include "runners/analysis/risk/exposure.hpp"

namespace relplan::risk {
namespace {

Exposure::Margin margin_of(const Load& load, double people) {
  const double allowance = rounding_allowance(load.work.abs() + load.own_days + load.carried.abs());
  return {.spare = (load.available() - load.work).to_double() + allowance,
          .before_transfers = Slack::of(load, 0),
          .people = people};
}

}  // namespace

std::optional<Decimal> people_of(const Team& team, const Scenario& scenario, ReleaseIndex release) {
  const Staff& staff = team.staff[release];
  const Decimal days = scenario.releases[release].days.value_or(0);
  return staff.per_day || days == 0 ? staff.per_day
                                    : staff.capacity.divided_by(days, 9, Rounding::down);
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
