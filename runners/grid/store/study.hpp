#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/grid/grid_scenarios.hpp"
#include "runners/solve/solve.hpp"

namespace relplan {

/// How cells are solved where their axes do not say.
struct StudyOptions {
  std::string extensions = "all";
  Form form = Form::tight;
  /// Applied last to each cell's scenario, for flags such as `--gap`. Where an axis chooses the
  /// solver, it cannot change that.
  std::function<void(Scenario&)> adjust{};
  SolverSetup setup{};
  std::stop_token stop{};   ///< Ends the work on the study; finished cells are kept.
  bool relaxation = false;  ///< As `Grid::relaxation`.
};

/// All that it takes to solve one cell.
struct CellJob {
  Scenario scenario;
  SolveOptions options;
  std::string scenario_fingerprint;
  /// Identifies the content, variant, form, solver and options: equal keys ask the same question.
  std::string key;
  /// Identifies the user's profiles of the solver. Not in the key, since release 1.0 lacked it.
  std::string profiles;
};

/// A grid and the way to solve it. Thread-safe.
class Study {
 public:
  Study(const GridInput& input, StudyOptions options);

  const Grid& grid() const { return scenarios_.grid(); }
  const std::string& title() const { return scenarios_.title(); }
  const SolverSetup& setup() const { return options_.setup; }
  const std::stop_token& stop() const { return options_.stop; }

  CellJob job(CellIndex cell) const;
  /// The key of the job, had its scenario that fingerprint and time limit.
  std::string key(const CellJob& job, std::string_view content,
                  const std::optional<Decimal>& time_limit) const;
  /// Throws as `make_solver` does.
  const Solver& solver(const CellJob& job) const;
  bool solves_relaxations() const { return options_.relaxation || grid().relaxation; }

 private:
  std::string profiles(const std::string& solver) const;

  GridScenarios scenarios_;
  StudyOptions options_;
  std::string setup_fingerprint_;
  bool varies_solver_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<std::string, std::vector<std::string>>, std::unique_ptr<Solver>>
      solvers_;
  mutable std::map<std::string, std::string> profiles_;
};

}  // namespace relplan
