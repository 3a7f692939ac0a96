#include "runners/system/process/process_tree.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <set>
#include <shared_mutex>
#include <sstream>
#include <thread>
#include <utility>
#include <vector>

#include "generator/files/file_io.hpp"
#include "runners/system/process/spawn.hpp"

namespace relplan {
namespace {

/// How often the log, the watchdog and interrupts are looked at. An exit is noticed at once.
constexpr std::chrono::milliseconds tick{20};

/// The process groups of every tree.
struct LiveGroups {
  std::shared_mutex starting;  ///< Shared from before a child starts until it is listed.
  std::mutex mutex;
  std::set<pid_t> ids;

  void add(pid_t group) {
    const std::scoped_lock lock(mutex);
    ids.insert(group);
  }
  void remove(pid_t group) {
    const std::scoped_lock lock(mutex);
    ids.erase(group);
  }
};

LiveGroups& live_groups() {
  static LiveGroups groups;
  return groups;
}

/// A descriptor that becomes readable when the process ends, where the system has such a thing.
Descriptor exit_notice([[maybe_unused]] pid_t process) {
#ifdef SYS_pidfd_open
  return Descriptor(static_cast<int>(::syscall(SYS_pidfd_open, process, 0U)));
#else
  return Descriptor(-1);
#endif
}

/// `root` and all below it, where /proc tells them.
std::vector<pid_t> family_of(pid_t root) {
  std::vector<pid_t> family{root};
  for (std::size_t next = 0; next < family.size(); ++next) {
    std::error_code gone;
    for (std::filesystem::directory_iterator task(fmt::format("/proc/{}/task", family[next]), gone);
         !gone && task != std::filesystem::directory_iterator(); task.increment(gone)) {
      std::istringstream children(try_read_file(task->path() / "children").value_or(""));
      for (pid_t child = 0; children >> child;) {
        family.push_back(child);
      }
    }
  }
  return family;
}

/// A /proc that was mounted for another PID namespace would name strangers.
bool proc_is_ours() {
  std::error_code absent;
  static const bool ours =
      std::filesystem::read_symlink("/proc/self", absent) == std::to_string(::getpid());
  return ours;
}

}  // namespace

ProcessTree::ProcessTree(const ProcessRequest& request, const Descriptor& input,
                         const Descriptor& output)
    : leader_(start(request, input, output)), notice_(exit_notice(leader_)) {}

pid_t ProcessTree::start(const ProcessRequest& request, const Descriptor& input,
                         const Descriptor& output) {
  Lifeline lifeline;
  const std::shared_lock starting(live_groups().starting);
  const pid_t leader = spawn(request, input, output, lifeline);
  groups_.emplace(leader, std::move(lifeline));
  live_groups().add(leader);
  return leader;
}

void ProcessTree::follow_groups() {
  // The id of a group that has ended may soon be a stranger's.
  std::erase_if(groups_, [this](const auto& group) {
    const bool ended = group.first != leader_ && ::kill(-group.first, 0) != 0;
    if (ended) {
      live_groups().remove(group.first);
    }
    return ended;
  });
  if (!proc_is_ours()) {
    return;
  }
  for (const pid_t process : family_of(leader_)) {
    if (!groups_.contains(process) && ::getpgid(process) == process) {
      groups_[process].tie_to(process);
      live_groups().add(process);
    }
  }
}

ProcessTree::State ProcessTree::await() {
  if (notice_.number() >= 0) {
    pollfd notice{.fd = notice_.number(), .events = POLLIN, .revents = 0};
    ::poll(&notice, 1, static_cast<int>(tick.count()));
  } else {
    std::this_thread::sleep_for(pause_);
    pause_ = std::min<std::chrono::microseconds>(pause_ + pause_ / 4, tick);
  }
  siginfo_t info{};
  if (::waitid(P_PID, static_cast<id_t>(leader_), &info, WEXITED | WSTOPPED | WNOHANG | WNOWAIT) !=
      0) {
    return errno == EINTR ? State::running : State::ended;
  }
  if (info.si_pid != 0 && info.si_code != CLD_STOPPED) {
    return State::ended;
  }
  follow_groups();
  const bool for_terminal =
      info.si_pid != 0 && (info.si_status == SIGTTIN || info.si_status == SIGTTOU);
  return for_terminal ? State::wants_terminal : State::running;
}

void ProcessTree::signal(int number) const {
  for (const auto& group : groups_) {
    ::kill(-group.first, number);
  }
}

std::optional<int> ProcessTree::finish() {
  if (std::exchange(finished_, true)) {
    return std::nullopt;
  }
  signal(SIGKILL);
  ::kill(leader_, SIGKILL);  // It may have left its group.
  for (const auto& group : groups_) {
    live_groups().remove(group.first);
  }
  groups_.clear();
  int status = 0;
  while (::waitpid(leader_, &status, 0) < 0) {
    if (errno != EINTR) {
      return std::nullopt;
    }
  }
  return status;
}

void with_children_stopped(const std::function<void()>& pause) {
  LiveGroups& live = live_groups();
  const std::scoped_lock starting(live.starting);
  const std::scoped_lock listing(live.mutex);
  for (const pid_t group : live.ids) {
    ::kill(-group, SIGSTOP);
  }
  pause();
  for (const pid_t group : live.ids) {
    ::kill(-group, SIGCONT);
  }
}

}  // namespace relplan
