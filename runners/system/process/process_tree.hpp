#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>

#include "generator/files/descriptor.hpp"
#include "runners/system/process/lifeline.hpp"
#include "runners/system/process/process.hpp"

namespace relplan {

/// A child and its descendants: its process group and, on Linux, any that they start, as
/// `timeout` and `setsid` do. The child is reaped last: until then its id, which is also its
/// group's, cannot be given to a stranger that we would signal.
class ProcessTree {
 public:
  enum class State : std::uint8_t { running, wants_terminal, ended };

  /// Starts the child; see `spawn`.
  ProcessTree(const ProcessRequest& request, const Descriptor& input, const Descriptor& output);
  ProcessTree(const ProcessTree&) = delete;
  ProcessTree& operator=(const ProcessTree&) = delete;
  ~ProcessTree() { finish(); }

  /// Waits for the child to end, but for 20 ms at most.
  State await();
  void signal(int number) const;
  /// Kills what is left, and gives the child's wait status.
  std::optional<int> finish();

 private:
  pid_t start(const ProcessRequest& request, const Descriptor& input, const Descriptor& output);
  void follow_groups();

  std::map<pid_t, Lifeline> groups_;
  pid_t leader_;
  Descriptor notice_;
  std::chrono::microseconds pause_{100};
  bool finished_ = false;
};

/// Stops the descendants that `run_process` has in any thread, calls `pause`, and lets them go on.
/// The terminal's Ctrl-Z does not reach them, since they are in process groups of their own.
void with_children_stopped(const std::function<void()>& pause);

}  // namespace relplan
