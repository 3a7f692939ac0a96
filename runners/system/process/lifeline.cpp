#include "runners/system/process/lifeline.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

#include "generator/diagnostics/error.hpp"

namespace relplan {

Lifeline::Lifeline() {
#ifdef F_SETSIG
  std::array<int, 2> numbers{};
  if (::pipe2(numbers.data(), O_CLOEXEC) != 0) {
    throw Error(ExitCode::system_failure,
                "cannot start a process: " + std::generic_category().message(errno));
  }
  ends_.reserve(numbers.size());
  for (const int number : numbers) {
    Descriptor end(number);
    // With the number of a closed standard stream it would get our output, which also kills.
    ends_.push_back(number > STDERR_FILENO
                        ? std::move(end)
                        : Descriptor(::fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)));
    ::fcntl(ends_.back().number(), F_SETSIG, SIGKILL);
    ::fcntl(ends_.back().number(), F_SETFL, O_ASYNC);
  }
#endif
}

void Lifeline::tie_to(pid_t group) const {
  for (const Descriptor& end : ends_) {
    ::fcntl(end.number(), F_SETOWN, -group);
  }
}

}  // namespace relplan
