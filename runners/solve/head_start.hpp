#pragma once

#include <optional>

#include "runners/solve/solve.hpp"

namespace relplan {

/// What single plain releases, which solve quickly, can tell of a roadmap or a robust plan. A
/// search of the whole model may never get as far.
struct HeadStart {
  std::optional<Plan> plan{};  ///< Still to be checked.
  std::optional<Decimal> bound{};
};

/// Empty where the whole model is as quick.
HeadStart head_start(const Scenario& scenario, const SolveOptions& options, const Solver& solver);

}  // namespace relplan
