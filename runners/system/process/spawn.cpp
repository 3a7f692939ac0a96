// The only file that knows Boost.Process. It starts children and never waits for them: its timed
// waits swap the process-wide SIGCHLD handler, and `terminate` leaves zombies before Boost 1.78.

#include "runners/system/process/spawn.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

#include <algorithm>
#include <boost/version.hpp>
#include <cerrno>
#include <csignal>
#include <system_error>

// Boost offers vfork only where the C library claims a POSIX older than 2008.
#define BOOST_POSIX_HAS_VFORK 1
#if BOOST_VERSION >= 108600
#define BOOST_PROCESS_VERSION 1  // From 1.88 the default is v2.
#include <boost/process/v1/child.hpp>
#include <boost/process/v1/error.hpp>
#include <boost/process/v1/extend.hpp>
#include <boost/process/v1/posix.hpp>
#else
#include <boost/process/child.hpp>
#include <boost/process/error.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/posix.hpp>
#endif

#include "generator/diagnostics/error.hpp"
#include "runners/system/stopwatch/blocked_signals.hpp"

extern char** environ;

namespace relplan {
namespace {

#if BOOST_VERSION >= 108600
namespace bp = boost::process::v1;
#else
namespace bp = boost::process;
#endif

std::vector<std::string> child_environment(const ProcessRequest& request) {
  std::vector<std::string> entries;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const auto replaces = [name = text.substr(0, text.find('='))](const auto& added) {
      return added.first == name;
    };
    const auto hides = [text](const std::string& start) { return text.starts_with(start); };
    if (std::ranges::none_of(request.environment, replaces) &&
        std::ranges::none_of(request.hidden_variables, hides)) {
      entries.emplace_back(text);
    }
  }
  for (const auto& [name, value] : request.environment) {
    entries.push_back(fmt::format("{}={}", name, value));
  }
  return entries;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

void restore_default_signals() {
  struct sigaction action {};
  action.sa_handler = SIG_DFL;
  for (int signal = 1; signal < NSIG; ++signal) {
    ::sigaction(signal, &action, nullptr);
  }
  sigset_t none;
  sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
}

void close_other_descriptors() {
#ifdef SYS_close_range
  if (::syscall(SYS_close_range, 3U, ~0U, 0U) == 0) {
    return;
  }
#endif
  // Ours are all close-on-exec; this is for those of libraries and of our parent.
  constexpr int usual_limit = 1024;
  for (int descriptor = 3; descriptor < usual_limit; ++descriptor) {
    ::close(descriptor);
  }
}

bool is_shortage(int error) {
  return error == EAGAIN || error == ENOMEM || error == EMFILE || error == ENFILE || error == EIO;
}

/// All that happens between the fork and the exec: system calls only, and no allocation.
struct Launch : bp::extend::handler {
  char* const* words = nullptr;
  char** environment = nullptr;
  const char* folder = nullptr;
  int input = -1;
  int output = -1;
  const Lifeline* lifeline = nullptr;
  pid_t parent = ::getpid();
  volatile bool* reached_exec = nullptr;
  volatile int* failure = nullptr;  ///< The child's errno, which vfork lets it write.

  template <typename Executor>
  void on_setup(Executor& executor) const {
    executor.exe = words[0];
    executor.cmd_line = words;
    executor.env = environment;
  }

  template <typename Executor>
  void on_exec_setup(Executor& /*executor*/) const {
    if (::setpgid(0, 0) != 0 || (*folder != '\0' && ::chdir(folder) != 0) ||
        ::dup2(input, STDIN_FILENO) < 0 || ::dup2(output, STDOUT_FILENO) < 0 ||
        ::dup2(output, STDERR_FILENO) < 0) {
      give_up(errno);
    }
    lifeline->tie_to(::getpid());
#ifdef __linux__
    ::prctl(PR_SET_CHILD_SUBREAPER, 1);  // Its orphans stay below it, where we can find them.
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (::getppid() != parent) {
      give_up(ESRCH);
    }
#endif
    close_other_descriptors();
    restore_default_signals();
    *reached_exec = true;
  }

  template <typename Executor>
  void on_exec_error(Executor& /*executor*/, const std::error_code& error) const {
    give_up(error.value());
  }

  template <typename Executor>
  void on_fork_error(Executor& /*executor*/, const std::error_code& error) const {
    *failure = error.value();
  }

  [[noreturn]] void give_up(int error) const {
    constexpr int cannot_execute = 127;
    *failure = error;
    ::_exit(cannot_execute);
  }
};

}  // namespace

pid_t spawn(const ProcessRequest& request, const Descriptor& input, const Descriptor& output,
            const Lifeline& lifeline) {
  std::vector<std::string> words{request.program.string()};
  words.insert(words.end(), request.arguments.begin(), request.arguments.end());
  std::vector<std::string> environment = child_environment(request);
  const std::vector<char*> word_pointers = pointers_to(words);
  std::vector<char*> environment_pointers = pointers_to(environment);

  volatile int failure = 0;
  volatile bool reached_exec = false;
  Launch launch;
  launch.words = word_pointers.data();
  launch.environment = environment_pointers.data();
  launch.folder = request.folder.c_str();
  launch.input = input.number();
  launch.output = output.number();
  launch.lifeline = &lifeline;
  launch.reached_exec = &reached_exec;
  launch.failure = &failure;

  // vfork copies no page tables, which is slow under a large model. Boost's own error report
  // needs a pipe that children of other threads would inherit; `failure` replaces it.
  const BlockedSignals blocked;  // Our handlers must not run while the child shares our memory.
  bp::child child(launch, bp::ignore_error, bp::posix::use_vfork);
  child.detach();
  const pid_t id = child.id();
  if (failure != 0) {
    if (id > 0) {
      ::waitpid(id, nullptr, 0);
    }
    const std::string message =
        fmt::format("cannot start {}: {}", words.front(), std::generic_category().message(failure));
    if (reached_exec && !is_shortage(failure)) {
      throw CannotExecute(message);
    }
    throw Error(ExitCode::system_failure, message);
  }
  return id;
}

}  // namespace relplan
