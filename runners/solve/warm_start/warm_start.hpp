#pragma once

#include <optional>

#include "runners/solve/warm_start/subsolves.hpp"

namespace relplan {

/// A MIP start and a bound for a roadmap or a robust plan. They come from single releases without
/// reserves, which solve quickly; a search of the full model may never get as far.
struct WarmStart {
  std::optional<Plan> plan{};  ///< Still to be checked.
  std::optional<Decimal> bound{};
};

/// Empty where the full model is as quick to solve.
WarmStart warm_start(const Scenario& scenario, const SolveOptions& options,
                     const Subsolver& solver);

}  // namespace relplan
