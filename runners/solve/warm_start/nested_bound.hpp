#pragma once

#include <optional>

#include "runners/solve/warm_start/subsolves.hpp"

namespace relplan {

/// Whether the scenario is a roadmap too large for the search to bound it well by itself.
bool nested_bound_pays(const Scenario& scenario);

/// The single release that has the days of releases 0 to `last` together. Each amount counts for
/// what it would lose by coming after `last`. It is a relaxation: rules, `after` and the baseline
/// are left out. Weights must not rise.
Scenario merged_through(const Scenario& roadmap, ReleaseIndex last);

/// The roadmap of two releases whose objective is the sum of those of `merged_through` for `last -
/// 1` and `last`. Nothing if revenues differ by release, or the weight does not fall after each of
/// the two.
std::optional<Scenario> pair_through(const Scenario& roadmap, ReleaseIndex last);

/// No roadmap has an objective above the sum of the bounds of all those single releases: its
/// objective is the sum of theirs, and what it has shipped by each release is a plan for that one.
/// If they are all proved, neighbours are solved again in pairs, where the later plan must build on
/// the earlier. `work`, a share of the time limit, sets the size of the subsolves. Nothing if a
/// weight rises, a subsolve fails, or the variant is outside its scope.
std::optional<Decimal> nested_bound(const Scenario& roadmap, const Subsolves& subsolves,
                                    double work);

}  // namespace relplan
