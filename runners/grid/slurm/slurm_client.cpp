#include "runners/grid/slurm/slurm_client.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>

#include "generator/diagnostics/error.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"
#include "runners/system/process/process.hpp"

namespace relplan {
namespace {

std::filesystem::path slurm_program(std::string_view name) {
  const auto program = find_program(name);
  if (!program) {
    throw Error(ExitCode::system_failure,
                fmt::format("{} is not on PATH; run this on a login node of the cluster, or use "
                            "--shard with another scheduler",
                            name));
  }
  return *program;
}

std::vector<std::string> slurm_output(ProcessRequest request) {
  constexpr double patience_seconds = 300;
  const TemporaryFolder scratch;
  if (request.folder.empty()) {
    request.folder = scratch.path();
  }
  request.log = scratch.path() / "log";
  request.watchdog_seconds = patience_seconds;
  const ProcessOutcome outcome = run_process(request);
  std::vector<std::string> lines = split(try_read_file(request.log).value_or(""), '\n');
  if (outcome.exit_code == 0) {
    return lines;
  }
  if (outcome.stop == ProcessOutcome::Stop::interrupt) {
    throw Error(ExitCode::interrupted, "interrupted");
  }
  throw Error(ExitCode::system_failure,
              fmt::format("{} failed: {}", request.program.filename().string(),
                          one_line(fmt::format("{}", fmt::join(lines, "; ")))));
}

}  // namespace

std::optional<SlurmJob> SlurmJob::parse(std::string_view line) {
  const std::string_view id = line.substr(0, line.find(';'));
  if (id.empty() || id.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  return SlurmJob{std::string(id), std::string(line.substr(std::min(id.size() + 1, line.size())))};
}

SlurmJob submit_slurm_job(const std::filesystem::path& folder,
                          const std::vector<std::string>& arguments, const std::stop_token& stop) {
  // These would make sbatch block until the job ends, and make the summary's job an array.
  ProcessRequest request{.program = slurm_program("sbatch"),
                         .arguments = {"--parsable"},
                         .folder = folder,
                         .hidden_variables = {"SBATCH_WAIT=", "SBATCH_ARRAY_INX="},
                         .stop = stop};
  request.arguments.insert(request.arguments.end(), arguments.begin(), arguments.end());
  // The answer may stand among notices that the site adds.
  for (const std::string& line : slurm_output(std::move(request))) {
    if (std::optional<SlurmJob> job = SlurmJob::parse(line)) {
      return std::move(*job);
    }
  }
  throw Error(ExitCode::system_failure, "sbatch gave no job id");
}

std::set<std::string> live_slurm_jobs(const std::string& cluster, int tries,
                                      const std::stop_token& stop) {
  // A user's filters, or another default cluster, would hide our jobs.
  ProcessRequest request{.program = slurm_program("squeue"),
                         .arguments = {"--me", "--all", "--noheader", "--array", "--format=%i"},
                         .hidden_variables = {"SQUEUE_", "SLURM_CLUSTERS="},
                         .stop = stop};
  if (!cluster.empty()) {
    request.arguments.push_back("--clusters=" + cluster);
  }
  for (auto pause = first_slurm_pause;; pause = std::min(longest_slurm_pause, 2 * pause)) {
    try {
      const std::vector<std::string> lines = slurm_output(request);
      return {lines.begin(), lines.end()};
    } catch (const Error& error) {
      if (--tries <= 0 || error.code() == ExitCode::interrupted) {
        throw;
      }
    }
    pause_between_polls(pause, stop);
    if (stop.stop_requested()) {
      throw Error(ExitCode::interrupted, "interrupted");
    }
  }
}

void pause_between_polls(std::chrono::milliseconds pause, const std::stop_token& stop) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, pause, [] { return false; });
}

}  // namespace relplan
