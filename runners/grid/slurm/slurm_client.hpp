#pragma once

#include <filesystem>
#include <set>
#include <stop_token>
#include <string>
#include <vector>

namespace relplan {

// Slurm's own programs, found on PATH. Each function throws `Error` with Slurm's words on failure.

/// Runs `sbatch` in `folder`, where the job then starts. Gives the job's id.
std::string submit_slurm_job(const std::filesystem::path& folder,
                             const std::vector<std::string>& arguments,
                             const std::stop_token& stop);

/// The user's jobs that wait or run: "12" for a job, "13_4" for a task of an array.
std::set<std::string> live_slurm_jobs(const std::stop_token& stop);

}  // namespace relplan
