#include "runners/system/process/outside_causes.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <string>
#include <system_error>

#include "generator/diagnostics/error.hpp"
#include "generator/files/descriptor.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

std::string_view cause_of_signal(int signal) {
  switch (signal) {
    case SIGKILL:
      return "was killed from outside (SIGKILL), as happens when memory or CPU time runs out";
    case SIGXCPU:
      return "reached the system's limit on CPU time (SIGXCPU; see ulimit -t)";
    case SIGXFSZ:
      return "reached the system's limit on the size of a file (SIGXFSZ; see ulimit -f)";
    default:
      return {};
  }
}

/// The line near the end of the log that tells of a lack of space or memory, if there is one.
std::string_view shortage_in_log(std::string_view log) {
  constexpr std::size_t tail_bytes = 4096;
  constexpr std::array shortages{"no space left on device", "disk quota exceeded", "file too large",
                                 "cannot allocate memory",  "out of memory",       "std::bad_alloc",
                                 "no memory available"};
  log.remove_prefix(log.size() - std::min(log.size(), tail_bytes));
  const std::string lower = ascii_lower(log);
  for (const char* shortage : shortages) {
    if (const std::size_t found = lower.find(shortage); found != std::string::npos) {
      const std::size_t start = lower.rfind('\n', found) + 1;
      return log.substr(start, lower.find('\n', found) - start);
    }
  }
  return {};
}

/// The errno of a trial write, or 0. Most solvers ignore a failed write. The trial is large, as
/// parallel solves may have freed a little since.
int obstacle_to_writing(const std::filesystem::path& folder) {
  const std::filesystem::path trial = folder / ".relplan-trial";
  const Descriptor file(::open(trial.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
  if (file.number() < 0) {
    return errno;
  }
  ::unlink(trial.c_str());
  rlimit size_limit{};
  ::getrlimit(RLIMIT_FSIZE, &size_limit);
  const std::string bytes(std::min<rlim_t>(size_limit.rlim_cur, rlim_t{1} << 20U), 'x');
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t count = ::write(file.number(), rest.data(), rest.size());
    if (count >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EINTR) {
      return errno;
    }
  }
  // NFS tells of a quota only when a descriptor is closed.
  return ::close(::fcntl(file.number(), F_DUPFD_CLOEXEC, 0)) == 0 ? 0 : errno;
}

/// The signal that ended it, or that a wrapping shell reports as exit code 128 + N; else 0.
int ending_signal(const ProcessOutcome& outcome) {
  constexpr int shell_offset = 128;
  return outcome.exit_code ? std::max(0, *outcome.exit_code - shell_offset) : outcome.signal;
}

}  // namespace

bool ended_by_interrupt(const ProcessOutcome& outcome) {
  const int signal = ending_signal(outcome);
  return signal == SIGINT || signal == SIGTERM || signal == SIGHUP;
}

bool disk_is_full(const std::filesystem::path& folder) {
  struct statvfs disk {};
  return ::statvfs(folder.c_str(), &disk) == 0 && disk.f_blocks > 0 && disk.f_bavail == 0;
}

void throw_if_system_failed(std::string_view name, const ProcessOutcome& outcome,
                            std::string_view log, const std::filesystem::path& folder) {
  const auto fail = [name](std::string_view cause) {
    throw Error(ExitCode::system_failure, fmt::format("{} {}", name, cause));
  };
  if (const std::string_view cause = cause_of_signal(ending_signal(outcome));
      !cause.empty() && outcome.stop == ProcessOutcome::Stop::by_itself) {
    fail(cause);
  }
  if (const int obstacle = obstacle_to_writing(folder); obstacle != 0) {
    fail(fmt::format("cannot write on the disk of {}: {}", folder.parent_path().string(),
                     std::generic_category().message(obstacle)));
  }
  if (const std::string_view line = shortage_in_log(log); !line.empty()) {
    fail("ran out of memory or disk space: " + one_line(line));
  }
}

}  // namespace relplan
