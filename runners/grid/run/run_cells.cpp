#include "runners/grid/run/run_cells.hpp"

#include <fmt/ranges.h>

#include <atomic>
#include <chrono>

#include "generator/files/leftovers.hpp"
#include "generator/text/format.hpp"
#include "runners/analysis/infeasibility/infeasibility.hpp"
#include "runners/analysis/risk/fit_outlook.hpp"
#include "runners/report/folder/result_folder.hpp"
#include "runners/solve/relaxation.hpp"
#include "runners/solvers/registry/registry.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

constexpr double conflict_seconds = 2;

struct CellOutcome {
  Result result;
  ReportExtras extras{};
  bool settled = true;
  double started = 0;  ///< See `CellRun`.
};

/// The holder of a cell's lock knows that any staging in it is that of a killed run.
void remove_abandoned_staging(const fs::path& cell) {
  for (const fs::directory_entry& entry : fs::directory_iterator(cell)) {
    if (entry.path().filename().string().starts_with(staging_prefix)) {
      std::error_code still_in_use;
      fs::remove_all(entry.path(), still_in_use);
    }
  }
}

void explain_conflict(const CellJob& job, const Solver& solver, CellOutcome& outcome) {
  auto found = explain_infeasibility_quickly(job.scenario, job.options, solver, conflict_seconds);
  if (!found) {
    return;
  }
  std::vector<std::string> keys;
  for (const Json& statement : found->json.at("conflict")) {
    keys.push_back(statement.at("key"));
  }
  outcome.result.message = fmt::format("these cannot all hold: {}", fmt::join(keys, ", "));
  outcome.extras.sections.push_back(std::move(found->document));
}

CellOutcome solve_cell(const Study& study, const CellJob& job, const fs::path& staging) {
  CellOutcome outcome;
  const Solver* solver = nullptr;
  try {
    solver = &study.solver(job);
    SolveOptions options = job.options;
    options.folder = staging;
    outcome.started =
        std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
    outcome.result = solve(job.scenario, options, *solver);
    if (study.solves_relaxations()) {
      outcome.result.statistics.relaxation = solve_relaxation(
          job.scenario, job.options, outcome.result, *make_plain_built_in_solver(study.setup()));
    }
    if (outcome.result.status == Status::infeasible) {
      explain_conflict(job, *solver, outcome);
    }
  } catch (const Error& error) {
    if (error.code() == ExitCode::system_failure || error.code() == ExitCode::interrupted) {
      throw;
    }
    if (outcome.result.status != Status::infeasible) {
      outcome.result.variant = job.options.model.variant;
      outcome.result.form = job.options.model.form;
      outcome.result.solver = job.options.settings;
      outcome.result.solver_options = job.options.solver_options;
      outcome.result.message = error.what();
      outcome.settled = solver != nullptr;
    }
  }
  outcome.result.scenario_fingerprint = job.scenario_fingerprint;
  return outcome;
}

/// The caller holds the cell's lock. Gives false if it was interrupted.
bool solve_and_save(const Study& study, const GridFolder& folder, const GridCell& cell) {
  remove_abandoned_staging(folder.cell_path(cell));
  // The record gets the key of what is read now, so a table that was edited since the survey
  // leaves the cell stale and never mislabelled.
  const CellJob job = study.job(cell.index);
  const ResultFolder files(folder.cell_path(cell), job.scenario,
                           folder.cell_use(job.scenario.solver.name, study.setup()));
  CellOutcome outcome = solve_cell(study, job, files.staging());
  if (study.stop().stop_requested() || outcome.result.interrupted) {
    return false;
  }
  outcome.extras.fit = risk::fit_note(job.scenario, outcome.result);
  files.save(job.scenario, outcome.result, outcome.extras, study.setup().templates,
             ResultFolder::Kind::cell);

  CellRecord record = record_of(job, outcome.result);
  record.settled = outcome.settled;
  record.run.started = outcome.started;
  folder.write_record(cell, record);
  return true;
}

}  // namespace

std::size_t run_cells(const Study& study, const GridFolder& folder, const GridCells& cells,
                      const ParallelOptions& parallel) {
  std::atomic<std::size_t> solved = 0;
  std::mutex mutex;
  std::vector<const GridCell*> put_off;
  const auto visit = [&](const GridCell& cell, bool wait) {
    const FileLock lock = folder.cell_lock(cell);
    if (wait) {
      lock.lock(study.stop());
    } else if (!lock.try_lock()) {
      const std::scoped_lock guard(mutex);
      put_off.push_back(&cell);
      return;
    }
    if (!folder.is_done(cell) && solve_and_save(study, folder, cell)) {
      ++solved;
    }
  };
  parallel_for(cells.size(), parallel, [&](std::size_t i) { visit(cells[i], false); });
  parallel_for(put_off.size(), {parallel.jobs, parallel.budget},
               [&](std::size_t i) { visit(*put_off[i], true); });
  return solved;
}

}  // namespace relplan
