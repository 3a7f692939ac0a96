#include "runners/solve/nested_bound.hpp"

#include <algorithm>

namespace relplan {
namespace {

Staff merged_staff(const Team& team, ReleaseIndex last) {
  Staff sum = team.staff.front();
  for (ReleaseIndex t = 1; t <= last; ++t) {
    sum.capacity += team.staff[t].capacity;
    sum.granted += team.staff[t].granted;
    sum.per_day = std::max(sum.per_day, team.staff[t].per_day);
  }
  return sum;
}

void fix_by_promises(const Scenario& roadmap, ReleaseIndex last,
                     std::vector<Requirement>& requirements) {
  for (RequirementIndex j = 0; j < requirements.size(); ++j) {
    Fixed& fixed = requirements[j].fixed;
    if (roadmap.releases[last].closed && !roadmap.is_done(j)) {
      fixed = Fixed::out;
    } else if (fixed == Fixed::in && last < roadmap.last_release()) {
      fixed = Fixed::no;
    }
  }
  for (const Promise& promise : roadmap.promises) {
    if (promise.earliest() > last || promise.latest() <= last) {
      requirements[promise.requirement].fixed = promise.earliest() > last ? Fixed::out : Fixed::in;
    }
  }
}

void merge_offers(Scenario& merged, int releases, Decimal loss) {
  for (HiringOffer& offer : merged.hiring.offers) {
    offer.cost_per_day = offer.cost_per_day * loss;
    offer.max_days *= releases;
  }
  std::optional<Decimal>& budget = merged.hiring.budget;
  budget = budget && budget->places() + loss.places() <= Decimal::max_places
               ? std::optional(*budget * loss)
               : std::nullopt;
  if (merged.deadline) {
    merged.deadline->cost_per_day = merged.deadline->cost_per_day * loss;
    merged.deadline->max_extra_days *= releases;
  }
}

}  // namespace

Scenario merged_through(const Scenario& roadmap, ReleaseIndex last) {
  const ReleaseIndex next = std::min<ReleaseIndex>(last + 1, roadmap.last_release());
  const Decimal weight = roadmap.releases[last].weight;
  const Decimal next_weight = next > last ? roadmap.releases[next].weight : 0;

  Scenario merged = roadmap;
  merged.releases = {Release{}};
  merged.carry_over = false;
  merged.promises.clear();
  merged.rules.clear();
  merged.baseline.reset();
  merged.progress.reset();
  std::erase_if(merged.dependencies,
                [](const Dependency& link) { return link.kind == Dependency::Kind::after; });
  for (Team& team : merged.teams) {
    team.staff = {merged_staff(team, last)};
  }
  for (Requirement& requirement : merged.requirements) {
    requirement.revenue =
        weight * requirement.revenue_in(last) - next_weight * requirement.revenue_in(next);
    requirement.revenue_by_release.clear();
  }
  fix_by_promises(roadmap, last, merged.requirements);
  for (Package& package : merged.packages) {
    package.bonus = package.bonus * (weight - next_weight);
  }
  merge_offers(merged, last + 1, weight - next_weight);
  return merged;
}

std::optional<Decimal> nested_bound(const Scenario& roadmap, const Steps& steps) {
  constexpr double work_share = 0.05;
  if (!std::ranges::is_sorted(roadmap.releases, std::greater{}, &Release::weight)) {
    return std::nullopt;
  }
  Decimal sum;
  for (ReleaseIndex t = 0; t < roadmap.release_count(); ++t) {
    const Result part = steps.solve(
        merged_through(roadmap, t),
        steps.next(work_share / roadmap.release_count(), (roadmap.release_count() - t + 2) / 2));
    if (!part.bound) {
      return std::nullopt;
    }
    sum += *part.bound;
  }
  return sum;
}

}  // namespace relplan
