#include "runners/system/process/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "generator/files/file_io.hpp"
#include "runners/system/process/process_tree.hpp"
#include "runners/system/stopwatch/stopwatch.hpp"

namespace relplan {
namespace {

Descriptor open_for_child(const std::filesystem::path& path, int flags) {
  Descriptor file(::open(path.c_str(), flags | O_CLOEXEC, 0666));
  if (file.number() < 0) {
    throw Error(ExitCode::system_failure, fmt::format("cannot open {}: {}", path.string(),
                                                      std::generic_category().message(errno)));
  }
  if (file.number() <= STDERR_FILENO) {  // One of our own standard streams is closed.
    return Descriptor(::fcntl(file.number(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
  }
  return file;
}

/// A nameless file, not a pipe: a child that never reads it cannot block us.
Descriptor open_input(const std::string& input) {
  if (input.empty()) {
    return open_for_child("/dev/null", O_RDONLY);
  }
  const TemporaryFolder folder;
  write_file(folder.path() / "input", input);
  return open_for_child(folder.path() / "input", O_RDONLY);
}

/// The file that a child writes to, followed as it grows.
class FollowedLog {
 public:
  explicit FollowedLog(const ProcessRequest& request)
      : request_(request),
        file_(open_for_child(request.log.empty() ? "/dev/null" : request.log,
                             O_RDWR | O_CREAT | O_TRUNC | O_APPEND)) {}

  const Descriptor& file() const { return file_; }
  bool flooded() const { return size() > request_.max_log_bytes; }

  /// Keeps only the start of a flooded log, which shows the cause.
  void cut_short() const {
    const auto kept = std::min<std::uintmax_t>(request_.max_log_bytes, 1U << 20U);
    [[maybe_unused]] const int ignored = ::ftruncate(file_.number(), static_cast<off_t>(kept));
  }

  void pass_on_lines() {
    if (!request_.on_line) {
      return;
    }
    std::array<char, 1U << 14U> block;
    for (const auto end = std::min(size(), request_.max_log_bytes); position_ < end;) {
      const ssize_t count =
          ::pread(file_.number(), block.data(), block.size(), static_cast<off_t>(position_));
      if (count <= 0) {
        return;
      }
      position_ += static_cast<std::uintmax_t>(count);
      take({block.data(), static_cast<std::size_t>(count)});
    }
  }

 private:
  static constexpr std::size_t max_line_bytes = std::size_t{1} << 16U;

  std::uintmax_t size() const {
    struct stat status {};
    return ::fstat(file_.number(), &status) == 0 ? static_cast<std::uintmax_t>(status.st_size) : 0;
  }

  void take(std::string_view text) {
    for (auto end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      line_ += text.substr(0, end);
      request_.on_line(line_);
      line_.clear();
      text.remove_prefix(end + 1);
    }
    if (line_.size() < max_line_bytes) {
      line_ += text;
    }
  }

  const ProcessRequest& request_;
  Descriptor file_;
  std::uintmax_t position_ = 0;
  std::string line_;
};

/// Returns when the child has ended or must be killed.
ProcessOutcome::Stop supervise(const ProcessRequest& request, ProcessTree& tree, FollowedLog& log) {
  using Stop = ProcessOutcome::Stop;
  const Stopwatch stopwatch;
  Stop stop = Stop::by_itself;
  double kill_at = 0;
  while (true) {
    const ProcessTree::State state = tree.await();
    if (log.flooded()) {
      return Stop::log_flood;
    }
    log.pass_on_lines();
    if (state != ProcessTree::State::running) {
      return state == ProcessTree::State::ended ? stop : Stop::prompt;
    }
    const double now = stopwatch.seconds();
    if (stop != Stop::by_itself) {
      if (now >= kill_at) {
        return stop;
      }
    } else if (request.stop.stop_requested() ||
               (request.watchdog_seconds && now >= *request.watchdog_seconds)) {
      stop = request.stop.stop_requested() ? Stop::interrupt : Stop::watchdog;
      kill_at = now + request.grace_seconds;
      tree.signal(SIGINT);
    }
  }
}

bool is_runnable(const std::filesystem::path& file) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(file, ignored) && ::access(file.c_str(), X_OK) == 0;
}

}  // namespace

ProcessOutcome run_process(const ProcessRequest& request) {
  const Stopwatch stopwatch;
  FollowedLog log(request);
  ProcessTree tree(request, open_input(request.input), log.file());

  ProcessOutcome outcome;
  outcome.stop = supervise(request, tree, log);
  if (const std::optional<int> status = tree.finish()) {
    if (WIFEXITED(*status)) {
      outcome.exit_code = WEXITSTATUS(*status);
    } else {
      outcome.signal = WTERMSIG(*status);
    }
  }
  if (outcome.stop == ProcessOutcome::Stop::log_flood) {
    log.cut_short();
  }
  outcome.seconds = stopwatch.seconds();
  outcome.suspended_seconds = stopwatch.suspended_seconds();
  return outcome;
}

std::optional<std::filesystem::path> find_program(std::string_view name) {
  if (name.find('/') != std::string_view::npos) {
    return is_runnable(name) ? std::optional(std::filesystem::absolute(name)) : std::nullopt;
  }
  const char* variable = std::getenv("PATH");
  std::string_view folders = variable != nullptr ? variable : "/usr/bin:/bin";
  while (!folders.empty()) {
    const std::string_view folder = folders.substr(0, folders.find(':'));
    folders.remove_prefix(std::min(folder.size() + 1, folders.size()));
    // An empty entry would mean the working directory, which may hold a stranger's files.
    if (const auto file = std::filesystem::path(folder) / name;
        !folder.empty() && is_runnable(file)) {
      return std::filesystem::absolute(file);
    }
  }
  return std::nullopt;
}

}  // namespace relplan
