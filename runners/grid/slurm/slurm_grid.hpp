#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runners/grid/store/grid_folder.hpp"

namespace relplan {

struct SlurmOptions {
  std::vector<std::string> sbatch_options{};  ///< `time=30`, or with the dashes.
  /// By default 10, or as many as keep the array within Slurm's default of 1,000 tasks.
  std::optional<std::size_t> cells_per_task{};
  std::optional<std::size_t> tasks_at_once{};
};

struct SlurmJob {
  std::string id{};       ///< Empty if nothing was submitted.
  std::string cluster{};  ///< Empty for the local one.
};

struct SlurmSubmission {
  std::size_t cells = 0;
  std::size_t tasks = 0;
  std::size_t queued_before = 0;  ///< Missing cells that an earlier job still has in hand.
  SlurmJob array{};
  SlurmJob collect{};
};

/// Submits the cells that are neither done nor queued as a job array, and a job that writes the
/// summary after it. Throws `Error` with Slurm's words on failure.
SlurmSubmission submit_grid(const Study& study, const GridFolder& folder, const GridCells& cells,
                            const SlurmOptions& options);

std::string submission_sentence(const SlurmSubmission& sent);
Json submission_json(const SlurmSubmission& sent);

/// Returns when none of the folder's jobs waits or runs, or on a request to stop.
void wait_for_grid_jobs(const GridFolder& folder, const std::stop_token& stop,
                        const std::function<void()>& on_poll);

}  // namespace relplan
