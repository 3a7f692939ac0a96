#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "generator/model/release_model.hpp"
#include "generator/writers/model_file.hpp"
#include "runners/plan/result/statistics.hpp"

namespace relplan {

// Objectives and bounds in this header are in the scenario's terms: maximised, scaled and offset.

struct SearchProgress {
  double seconds = 0;
  std::optional<double> best;
  std::optional<double> bound;
};

struct SolverJob {
  const ReleaseModel& model;
  /// Private and existing. The solver leaves `model.*`, `solver.log` and `solution.*` in it,
  /// replacing those of an earlier job, and nothing else.
  std::filesystem::path folder;
  WriteOptions write_options{};
  std::optional<double> time_limit{};
  double gap = 0;
  /// A hint: once there is a plan, stop after about this many seconds' work. It is counted, not
  /// timed, so that the answer is the same on every run.
  std::optional<double> work{};
  /// A hint: empty, or a value for each column. Those of continuous columns mean nothing.
  std::vector<double> start{};
  /// A hint: an upper bound on the objective, so a plan that reaches it is optimal.
  std::optional<double> known_bound{};
  std::function<void(const SearchProgress&)> on_progress{};
  /// On a request to stop, or another's signal to the solver, the answer is `interrupted`, with the
  /// best plan so far.
  std::stop_token stop{};
};

/// What a solver claims. Why it stopped is kept apart from what it found.
struct SolverAnswer {
  enum class Stop : std::uint8_t { optimal, infeasible, gap, time_limit, interrupted, failed };
  Stop stop = Stop::failed;
  std::optional<std::vector<double>> values{};  ///< By column of the model, if it has a plan.
  std::optional<double> objective{};
  std::optional<double> bound{};
  /// Its `nodes`, `root_bound` and `seconds_to_best`, as far as the solver tells.
  SolveStatistics statistics{};
  std::string message{};  ///< For `failed`: the cause, without the log's path.
  std::string version{};  ///< Of the solver, if known.
  /// `optimal` holds to the last step of the objective, whatever `objective_resolution` is.
  bool exact = false;
};

/// Solves a model by writing it to a file and running a child process. Thread-safe.
class Solver {
 public:
  virtual ~Solver() = default;

  virtual std::string name() const = 0;
  /// The smallest difference in the objective, relative to its size, that a claim of optimality
  /// can be trusted to notice. Finer objectives are proved by a further solve.
  virtual double objective_resolution() const = 0;
  /// Whether a user's option could send it the wrong way, so that its optima deserve a test.
  virtual bool can_be_misdirected() const { return false; }
  /// Whether it needs no warm start on roadmaps and robust plans, and no licence to run twice at
  /// once.
  virtual bool is_built_in() const { return false; }
  /// A solver's misbehaviour is an answer (`failed`). Our own failures and the machine's throw.
  virtual SolverAnswer run(const SolverJob& job) const = 0;
};

struct SolverSetup {
  Templates templates{};
  std::vector<std::filesystem::path> profiles{};  ///< `--solver-profile`
  std::vector<std::string> options{};             ///< `--solver-option`
  /// The relplan program, which is the `glpk` solver's worker.
  std::filesystem::path worker{};
  /// Called when another's signal has interrupted a solver of `make_solver`, so that work of many
  /// solves can stop as a whole and not take the missing answer for a time limit.
  std::function<void()> on_interrupt{};
};

}  // namespace relplan
