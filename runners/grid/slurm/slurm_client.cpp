#include "runners/grid/slurm/slurm_client.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/diagnostics/error.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"
#include "runners/system/process/process.hpp"

namespace relplan {
namespace {

std::vector<std::string> slurm_output(std::string_view name, std::vector<std::string> arguments,
                                      const std::filesystem::path& folder,
                                      const std::stop_token& stop) {
  constexpr double patience_seconds = 300;
  const auto program = find_program(name);
  if (!program) {
    throw Error(ExitCode::system_failure,
                fmt::format("{} is not on PATH; run this on a login node of the cluster, or use "
                            "--shard with another scheduler",
                            name));
  }
  const TemporaryFolder scratch;
  const ProcessRequest request{.program = *program,
                               .arguments = std::move(arguments),
                               .folder = folder.empty() ? scratch.path() : folder,
                               .log = scratch.path() / "log",
                               .watchdog_seconds = patience_seconds,
                               .stop = stop};
  const ProcessOutcome outcome = run_process(request);
  std::vector<std::string> lines = split(try_read_file(request.log).value_or(""), '\n');
  if (outcome.exit_code == 0) {
    return lines;
  }
  if (outcome.stop == ProcessOutcome::Stop::interrupt) {
    throw Error(ExitCode::interrupted, "interrupted");
  }
  throw Error(
      ExitCode::system_failure,
      fmt::format("{} failed: {}", name, one_line(fmt::format("{}", fmt::join(lines, "; ")))));
}

}  // namespace

std::string submit_slurm_job(const std::filesystem::path& folder,
                             const std::vector<std::string>& arguments,
                             const std::stop_token& stop) {
  std::vector<std::string> all{"--parsable"};
  all.insert(all.end(), arguments.begin(), arguments.end());
  // The answer is "ID" or "ID;CLUSTER", among any notices that the site adds.
  for (const std::string& line : slurm_output("sbatch", std::move(all), folder, stop)) {
    std::string id = line.substr(0, line.find(';'));
    if (!id.empty() && id.find_first_not_of("0123456789") == std::string::npos) {
      return id;
    }
  }
  throw Error(ExitCode::system_failure, "sbatch gave no job id");
}

std::set<std::string> live_slurm_jobs(const std::stop_token& stop) {
  const std::vector<std::string> lines =
      slurm_output("squeue", {"--me", "--all", "--noheader", "--array", "--format=%i"}, {}, stop);
  return {lines.begin(), lines.end()};
}

}  // namespace relplan
