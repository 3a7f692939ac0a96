#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"
#include "runners/api/boundary.hpp"
#include "runners/system/process/process.hpp"

namespace relplan::api {
namespace {

/// The worker's arguments and files are no promise between versions.
bool is_our_version(const std::filesystem::path& program) {
  const TemporaryFolder folder;
  const std::filesystem::path log = folder.path() / "version";
  run_process({.program = program,
               .arguments = {"--version"},
               .folder = folder.path(),
               .log = log,
               .watchdog_seconds = 10});
  const std::string answer = try_read_file(log).value_or("");
  const std::vector<std::string> words = split(answer.substr(0, answer.find('\n')), ' ');
  return words.size() >= 2 && words[0] == "relplan" && words[1] == version();
}

}  // namespace

std::filesystem::path find_worker(const std::filesystem::path& preferred) {
  if (!preferred.empty()) {
    if (const auto program = find_program(std::filesystem::absolute(preferred).string())) {
      return *program;
    }
  }
  std::error_code ignored;
  const std::filesystem::path host = std::filesystem::read_symlink("/proc/self/exe", ignored);
  for (const std::string& name :
       {(host.parent_path() / "relplan").string(), std::string("relplan")}) {
    const auto program = find_program(name);
    if (program && *program != host && is_our_version(*program)) {
      return *program;
    }
  }
  throw relplan::Error(ExitCode::solver_failure,
                       "the relplan program " + version() + ", which runs GLPK, is not " +
                           (preferred.empty() ? "" : "at " + preferred.string() + ", ") +
                           "beside this program or on PATH; set SolveOptions::worker");
}

}  // namespace relplan::api
