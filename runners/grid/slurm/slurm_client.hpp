#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <set>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace relplan {

// Slurm's own programs, found on PATH. Each function throws `Error` with Slurm's words on failure.

struct SlurmJob {
  std::string id;
  std::string cluster{};  ///< Empty unless it was submitted with `--clusters` or the like.

  /// `ID` or `ID;CLUSTER`, as `sbatch --parsable` prints it.
  static std::optional<SlurmJob> parse(std::string_view line);
  std::string text() const { return cluster.empty() ? id : id + ";" + cluster; }
};

/// Runs `sbatch` in `folder`, where the job then starts.
SlurmJob submit_slurm_job(const std::filesystem::path& folder,
                          const std::vector<std::string>& arguments, const std::stop_token& stop);

/// The user's jobs that wait or run on a cluster (empty for the local one): "12" for a job, "13_4"
/// for a task of an array. A busy controller fails some calls, so it makes up to `tries`, with
/// pauses that double from half a second to 30.
std::set<std::string> live_slurm_jobs(const std::string& cluster, int tries,
                                      const std::stop_token& stop);

/// Sleeps, but not past a request to stop.
void pause_between_polls(std::chrono::milliseconds pause, const std::stop_token& stop);

inline constexpr std::chrono::milliseconds first_slurm_pause{500};
/// Sites ask not to be polled often.
inline constexpr std::chrono::milliseconds longest_slurm_pause{30'000};

}  // namespace relplan
