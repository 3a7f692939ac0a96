#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "generator/diagnostics/error.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/plan/result/statistics.hpp"

namespace relplan {

enum class Status : std::uint8_t { optimal, feasible, infeasible, no_solution, error };
/// In the order of the enumerators.
inline constexpr std::array<std::string_view, 5> status_names{"optimal", "feasible", "infeasible",
                                                              "no_solution", "error"};
inline std::string_view name_of(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}
std::optional<Status> status_named(std::string_view name);

/// The outcome of a solve. A plan in here has passed `check_plan`.
struct Result {
  Status status = Status::error;
  Variant variant;
  ExtensionSet extensions_off;  ///< Those that the scenario has data for, and that were left out.
  Form form = Form::tight;
  std::optional<Plan> plan;      ///< There for `optimal` and `feasible`.
  Assessment assessment;         ///< Of the plan.
  std::optional<Decimal> bound;  ///< No plan has a higher objective.
  bool interrupted = false;
  std::string message;  ///< Why it is not `optimal`: "the time limit of 10 s was reached".

  /// Sentences that the verdict must add, such as what was changed in a given plan.
  std::vector<std::string> notes;

  SolverSettings solver;
  std::string solver_version;
  std::vector<std::string> solver_options;
  std::string scenario_fingerprint;
  int solves = 0;  ///< More than one after a repair or a further proof.
  double seconds = 0;
  double solver_seconds = 0;
  SolveStatistics statistics;
  std::filesystem::path log;  ///< The solver's log, if it is kept.

  Decimal objective() const { return assessment.objective(); }
  /// (bound - objective) / the larger magnitude of the two.
  std::optional<double> gap() const;
  ExitCode exit_code() const;
  /// Makes it an `error` that claims nothing, since a valid plan contradicts it.
  void refute(std::string reason);
  /// For an `error`: the message, and where the log is.
  std::string failure() const { return message + (log.empty() ? "" : "; see " + log.string()); }
};

/// The solver as it should be cited: "cbc 2.10.8", or "glpk (relplan's own search, on GLPK 5.0)".
std::string solver_description(const Result& result);

}  // namespace relplan
