#include "cli/interrupt.hpp"

#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <thread>

#include "generator/diagnostics/error.hpp"
#include "runners/system/process/process_tree.hpp"

namespace relplan::cli {
namespace {

constexpr std::int64_t never = -1;
/// Longer than a solver's grace, so that no child is left when a repeated signal ends the program.
constexpr std::int64_t patience_milliseconds = 3000;

std::atomic<std::int64_t> first_interrupt_at{never};
static_assert(std::atomic<std::int64_t>::is_always_lock_free, "a signal handler uses it");

std::atomic<bool> suspension_asked{false};

/// A handler may post to a semaphore, but may not request a stop or take a lock.
sem_t signal_posted;

std::int64_t monotonic_milliseconds() {
  timespec clock{};
  ::clock_gettime(CLOCK_MONOTONIC, &clock);
  return std::int64_t{clock.tv_sec} * 1000 + clock.tv_nsec / 1'000'000;
}

void note_interrupt(int /*signal*/) {
  const int saved_errno = errno;
  const std::int64_t now = monotonic_milliseconds();
  std::int64_t first = never;
  if (!first_interrupt_at.compare_exchange_strong(first, now) &&
      now - first > patience_milliseconds) {
    ::_exit(static_cast<int>(ExitCode::interrupted));
  }
  ::sem_post(&signal_posted);
  errno = saved_errno;
}

void note_suspension(int /*signal*/) {
  const int saved_errno = errno;
  suspension_asked = true;
  ::sem_post(&signal_posted);
  errno = saved_errno;
}

/// Returns on SIGCONT. It stops by SIGTSTP itself, so that the shell reports it as usual.
void suspend_this_process() {
  struct sigaction stop {};
  struct sigaction ours {};
  stop.sa_handler = SIG_DFL;
  ::sigaction(SIGTSTP, &stop, &ours);
  std::raise(SIGTSTP);
  suspension_asked = false;
  ::sigaction(SIGTSTP, &ours, nullptr);
}

[[noreturn]] void act_on_signals(const std::stop_source& source) {
  while (true) {
    ::sem_wait(&signal_posted);
    if (interrupted()) {
      source.request_stop();
    }
    if (suspension_asked) {
      with_children_stopped(suspend_this_process);
    }
  }
}

bool is_ignored(int signal) {
  struct sigaction current {};
  return ::sigaction(signal, nullptr, &current) == 0 && current.sa_handler == SIG_IGN;
}

std::stop_source install_handlers() {
  std::stop_source source;
  ::sem_init(&signal_posted, 0, 0);
  std::thread(act_on_signals, source).detach();

  struct sigaction action {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  ::sigaction(SIGINT, &action, nullptr);
  ::sigaction(SIGTERM, &action, nullptr);
  if (!is_ignored(SIGHUP)) {  // Under nohup it stays ignored.
    ::sigaction(SIGHUP, &action, nullptr);
  }
  if (!is_ignored(SIGTSTP)) {
    action.sa_handler = note_suspension;
    ::sigaction(SIGTSTP, &action, nullptr);
  }
  // Inherited as ignored, it would make the system discard each solver's exit status.
  std::signal(SIGCHLD, SIG_DFL);
  return source;
}

std::stop_source& interrupt_source() {
  static std::stop_source source = install_handlers();
  return source;
}

}  // namespace

std::stop_token catch_interrupts() { return interrupt_source().get_token(); }

void interrupt_program() {
  std::int64_t first = never;
  first_interrupt_at.compare_exchange_strong(first, monotonic_milliseconds());
  interrupt_source().request_stop();
}

bool interrupted() { return first_interrupt_at.load(std::memory_order_relaxed) != never; }

}  // namespace relplan::cli
