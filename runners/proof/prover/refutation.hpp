#pragma once

#include <functional>

#include "runners/proof/prover/relaxation.hpp"

namespace relplan::prover {

/// Gives the contradiction that follows from `demand`, a lower limit on the objective; with
/// nullptr, from the model alone. Nothing if it finds none.
using Refute = std::function<std::optional<std::size_t>(const DerivedRow* demand)>;

/// A depth-first search that ends each branch in a contradiction. It fails if it is stopped, or
/// meets a point that it cannot rule out; that point is then in `obstacle`.
Refute branch_and_bound(Proof& proof, LpRelaxation& relaxation, std::function<bool()> stop,
                        std::vector<double>& obstacle);

}  // namespace relplan::prover
