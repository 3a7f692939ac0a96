#pragma once

#include "runners/plan/result/result.hpp"
#include "runners/solve/options/solve_options.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

/// Builds the model, runs the solver, checks its answer exactly, repairs the model where the
/// solver's tolerances misled it, and tidies the plan. A solver's failure is a result with status
/// `error`, not an exception. Thread-safe.
Result solve(const Scenario& scenario, const SolveOptions& options, const Solver& solver);

/// The result for an answer obtained elsewhere: checked, with no chance of repair. Its selection
/// stays as it is; days that it can do without are dropped, with a note. A claim of optimality
/// finer than `objective_resolution` (see `Solver`) gives `feasible`.
Result judge_answer(const ReleaseModel& model, const SolverAnswer& answer,
                    double objective_resolution);

}  // namespace relplan
