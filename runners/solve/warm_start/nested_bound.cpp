#include "runners/solve/warm_start/nested_bound.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "generator/scenario/shortcut_scope.hpp"

namespace relplan {
namespace {

/// Each of these holds for all that has shipped by a release, or `relaxed_through` drops it.
/// Anything else might cut off a valid roadmap there, and so make the bound false.
constexpr ShortcutScope nested_bound_scope(
    {Formulation::pool, Formulation::teams, Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules});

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
  for (auto& [offers, budget, where] : merged.offers.values) {
    for (DayOffer& offer : offers) {
      offer.unit_cost = offer.unit_cost * loss;
      offer.limit *= releases;
    }
    const bool exact = budget && budget->places() + loss.places() <= Decimal::max_places;
    budget = exact ? std::optional(*budget * loss) : std::nullopt;
  }
}

Decimal weight_after(const Scenario& roadmap, ReleaseIndex last) {
  return last < roadmap.last_release() ? roadmap.releases[last + 1].weight : 0;
}

/// Keeps only the constraints that hold for all that has shipped by `last`, in whatever order.
Scenario relaxed_through(const Scenario& roadmap, ReleaseIndex last) {
  Scenario relaxed = roadmap;
  relaxed.promises.clear();
  relaxed.rules.clear();
  relaxed.baseline.reset();
  relaxed.progress.reset();
  std::erase_if(relaxed.dependencies,
                [](const Dependency& link) { return link.kind == Dependency::Kind::after; });
  fix_by_promises(roadmap, last, relaxed.requirements);
  return relaxed;
}

struct NestedPart {
  Scenario scenario;
  Decimal bound{};
  std::optional<Plan> plan{};
  Decimal gap{};  ///< From the plan up to the bound.
  bool stuck = false;

  void take(Result result) {
    bound = std::min(bound, result.bound.value_or(bound));
    if (result.plan) {
      gap = bound - result.objective();
      plan = std::move(result.plan);
    }
    stuck = !plan;
  }
};

std::vector<NestedPart> bound_each_release(const Scenario& roadmap, const Subsolves& subsolves,
                                           double work) {
  std::vector<NestedPart> parts;
  for (ReleaseIndex t = 0; t < roadmap.release_count(); ++t) {
    NestedPart& part = parts.emplace_back(NestedPart{merged_through(roadmap, t)});
    Result result = subsolves.solve(
        part.scenario,
        subsolves.next(work / roadmap.release_count(), (roadmap.release_count() - t + 2) / 2));
    if (!result.bound) {
      return {};
    }
    part.bound = *result.bound;
    part.take(std::move(result));
  }
  return parts;
}

/// A search with a gap tolerance prunes far more. So the part with the largest gap is repeatedly
/// asked to close a share of it, until it cannot.
void narrow_gaps(std::vector<NestedPart>& parts, const Subsolves& subsolves, double work) {
  const auto to_gain = [](const NestedPart& part) { return part.stuck ? Decimal(0) : part.gap; };
  while (!subsolves.spent()) {
    NestedPart& part = *std::ranges::max_element(parts, {}, to_gain);
    if (to_gain(part) <= 0) {
      return;
    }

    const double size = std::max((part.bound - part.gap).abs(), part.gap).to_double();
    SolveOptions step = subsolves.next(work);
    step.start = part.plan;
    step.settings.gap = Decimal::from_double(0.7 * part.gap.to_double() / size, 9);
    const double enough = 0.8 * part.gap.to_double();
    part.take(subsolves.solve(part.scenario, step));
    part.stuck = part.gap.to_double() > enough;
  }
}

}  // namespace

bool nested_bound_pays(const Scenario& scenario) {
  constexpr std::size_t fewest_choices = 150;
  return scenario.releases.size() > 1 &&
         scenario.requirements.size() * scenario.releases.size() >= fewest_choices;
}

Scenario merged_through(const Scenario& roadmap, ReleaseIndex last) {
  const ReleaseIndex next = std::min<ReleaseIndex>(last + 1, roadmap.last_release());
  const Decimal weight = roadmap.releases[last].weight;
  const Decimal next_weight = weight_after(roadmap, last);

  Scenario merged = relaxed_through(roadmap, last);
  merged.releases = {Release{}};
  merged.carry_over = false;
  for (Team& team : merged.teams) {
    team.staff = {merged_staff(team, last)};
  }
  for (Requirement& requirement : merged.requirements) {
    requirement.revenue =
        weight * requirement.revenue_in(last) - next_weight * requirement.revenue_in(next);
    requirement.revenue_by_release.clear();
  }
  for (Package& package : merged.packages) {
    package.bonus = package.bonus * (weight - next_weight);
  }
  merge_offers(merged, last + 1, weight - next_weight);
  return merged;
}

std::optional<Scenario> pair_through(const Scenario& roadmap, ReleaseIndex last) {
  const Decimal earlier = roadmap.releases[last - 1].weight - weight_after(roadmap, last);
  const Decimal later = roadmap.releases[last].weight - weight_after(roadmap, last);
  const auto varies = [](const Requirement& requirement) {
    return !requirement.revenue_by_release.empty();
  };
  if (later <= 0 || earlier <= later || std::ranges::any_of(roadmap.requirements, varies)) {
    return std::nullopt;
  }
  Scenario pair = relaxed_through(roadmap, last);
  pair.releases = {{.id = "earlier", .weight = earlier}, {.id = "later", .weight = later}};
  for (Team& team : pair.teams) {
    team.staff = {merged_staff(team, last - 1), team.staff[last]};
  }
  merge_offers(pair, last, 1);
  return pair;
}

std::optional<Decimal> nested_bound(const Scenario& roadmap, const Subsolves& subsolves,
                                    double work) {
  if (!nested_bound_scope.covers(subsolves.variant()) ||
      !std::ranges::is_sorted(roadmap.releases, std::greater{}, &Release::weight)) {
    return std::nullopt;
  }
  std::vector<NestedPart> parts = bound_each_release(roadmap, subsolves, work / 2);
  if (parts.empty()) {
    return std::nullopt;
  }
  narrow_gaps(parts, subsolves, work / 2);
  Decimal sum;
  for (const NestedPart& part : parts) {
    sum += part.bound;
  }
  // A pair that is not proved seldom beats its two parts, and the earlier pairs are harder still.
  bool promising = parts.size() > 2 && std::ranges::all_of(parts, [](const NestedPart& part) {
                     return part.plan && part.gap.is_zero();
                   });
  for (int last = roadmap.last_release(); last > 0 && promising && !subsolves.spent(); last -= 2) {
    if (const std::optional<Scenario> pair = pair_through(roadmap, last)) {
      const Result result = subsolves.solve(*pair, subsolves.next(2 * work));
      const Decimal apart = parts[last - 1].bound + parts[last].bound;
      sum -= apart - std::min(apart, result.bound.value_or(apart));
      promising = result.status == Status::optimal;
    }
  }
  return sum;
}

}  // namespace relplan
