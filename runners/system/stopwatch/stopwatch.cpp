#include "runners/system/stopwatch/stopwatch.hpp"

#include <unistd.h>

#include <chrono>
#include <mutex>
#include <system_error>
#include <thread>

#include "runners/system/stopwatch/blocked_signals.hpp"

namespace relplan {

/// No clock of the system stops with a process, and SIGSTOP cannot be caught. So while any
/// stopwatch exists, a thread reads the clock at each beat: a long silence was a suspension.
class Stopwatch::Heartbeat {
 public:
  static std::shared_ptr<Heartbeat> shared() {
    static const auto only = std::make_shared<Heartbeat>();
    std::shared_ptr<Heartbeat> held = only;
    const std::scoped_lock lock(held->mutex_);
    if (held->beats_in_ != ::getpid()) {
      held->beats_in_ = 0;
      held->advance();
      try {
        const BlockedSignals blocked;  // The caller's handlers are not for our thread.
        std::thread(keep_beating, held).detach();
        held->beats_in_ = ::getpid();
      } catch (const std::system_error&) {
        return held;  // The system grants no thread, so all time counts.
      }
    }
    return held;
  }

  Reading read() {
    const std::scoped_lock lock(mutex_);
    advance();
    return total_;
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::duration<double> beat{0.1};
  static constexpr std::chrono::duration<double> longest_silence{0.5};

  static void keep_beating(const std::shared_ptr<Heartbeat>& self) {
    constexpr long holders_when_idle = 2;  // `only`, and this thread.
    while (true) {
      std::this_thread::sleep_for(beat);
      const std::scoped_lock lock(self->mutex_);
      self->advance();
      if (self.use_count() <= holders_when_idle) {
        self->beats_in_ = 0;
        return;
      }
    }
  }

  void advance() {
    const Clock::time_point now = Clock::now();
    const std::chrono::duration<double> silence = now - read_at_;
    const auto awake = beats_in_ != 0 && silence > longest_silence ? beat : silence;
    total_.awake += awake.count();
    total_.suspended += (silence - awake).count();
    read_at_ = now;
  }

  std::mutex mutex_;
  pid_t beats_in_ = 0;  ///< The process that has the thread, which a fork does not inherit.
  Clock::time_point read_at_ = Clock::now();
  Reading total_;
};

Stopwatch::Stopwatch() : heartbeat_(Heartbeat::shared()), started_(heartbeat_->read()) {}

double Stopwatch::seconds() const { return heartbeat_->read().awake - started_.awake; }

double Stopwatch::suspended_seconds() const {
  return heartbeat_->read().suspended - started_.suspended;
}

}  // namespace relplan
