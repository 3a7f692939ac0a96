#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>

#include "runners/plan/result/result.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

struct SolveOptions {
  ModelOptions model;
  SolverSettings settings{};  ///< The time limit covers every solve that the result takes.
  std::vector<std::string> solver_options{};  ///< For the record.
  Templates templates{};
  /// Where the model, log and solution stay: a private, existing folder. With none they are
  /// temporary, and kept only after an error.
  std::filesystem::path folder{};
  /// A plan to start from. If it is valid here, the result is at least as good; else it is ignored.
  std::optional<Plan> start{};
  /// Must be true: no plan is worth more. A plan that reaches it is optimal with no more proof.
  std::optional<Decimal> known_bound{};
  /// For one step of a larger search: see `SolverJob::work`. Such a solve takes no steps of its
  /// own, and makes no further proof.
  std::optional<double> work{};
  /// Off for the inner solves of an analysis, which need not identify their input.
  bool record_fingerprint = true;
  /// Off to keep the selection as it is found: what is worthless stays, and nothing moves earlier.
  bool tidy_selection = true;
  std::function<void(const SearchProgress&)> on_progress{};
  /// A request to stop gives an `interrupted` result, with the best plan so far.
  std::stop_token stop{};
};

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
