#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>

#include "runners/plan/plan.hpp"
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
  /// A valid upper bound on the objective. A plan that reaches it is optimal with no more proof.
  std::optional<Decimal> known_bound{};
  /// Makes this a subsolve of a larger search: see `SolverJob::work`. A subsolve gets no warm
  /// start, and makes no further proof.
  std::optional<double> work{};
  /// Off for the inner solves of an analysis, which need not identify their input.
  bool record_fingerprint = true;
  /// Off to keep the selection as it is found: what is worthless stays, and nothing moves earlier.
  bool tidy_selection = true;
  std::function<void(const SearchProgress&)> on_progress{};
  /// A request to stop gives an `interrupted` result, with the best plan so far.
  std::stop_token stop{};
};

}  // namespace relplan
