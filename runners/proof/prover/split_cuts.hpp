#pragma once

#include <functional>

#include "runners/proof/prover/proof.hpp"
#include "runners/proof/prover/relaxation.hpp"

namespace relplan::prover {

/// Adds rounds of mixed-integer rounding cuts, from single rows and from the tableau (Gomory's),
/// until the relaxation's objective is below `enough` or stalls. Each is derived in both cases of
/// its split. No assumption may be open.
void add_split_cuts(Proof& proof, LpRelaxation& relaxation, double enough,
                    const std::function<bool()>& stop);

}  // namespace relplan::prover
