#pragma once

#include "runners/solvers/interface/solver.hpp"
#include "runners/solvers/solution_files/solution.hpp"

namespace relplan {

/// What a claim proves by itself. Any stop at a limit counts as `time_limit`.
SolverAnswer::Stop stop_of(StopClaim claim);

/// A solution in the terms of the model. `gap_ruled_out` says that the solver was told to leave no
/// gap, so that its "optimal" may stand without a bound to back it.
/// Throws `InputError` if the solution does not fit `file`: other names or counts, values that are
/// not integral, or an objective that the values do not add up to.
SolverAnswer answer_from(const Solution& solution, const LinearModel& model, const ModelFile& file,
                         bool gap_ruled_out);

}  // namespace relplan
