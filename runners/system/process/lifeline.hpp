#pragma once

#include <sys/types.h>

#include <vector>

#include "generator/files/descriptor.hpp"

namespace relplan {

/// Has the kernel kill a process group when this object goes, as it does when we are killed.
/// It is a pipe of which we hold both ends, each set to send SIGKILL in place of SIGIO when the
/// other closes. That needs Linux; elsewhere it does nothing.
class Lifeline {
 public:
  /// Throws `Error` if there are no descriptors to spare.
  Lifeline();

  /// Makes system calls only, so a child may call it between the fork and the exec.
  void tie_to(pid_t group) const;

 private:
  std::vector<Descriptor> ends_;
};

}  // namespace relplan
