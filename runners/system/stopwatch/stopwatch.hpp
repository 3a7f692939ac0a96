#pragma once

#include <memory>

namespace relplan {

/// The time since its construction, less any that the process spent suspended (Ctrl-Z, SIGSTOP, a
/// frozen container). Cheap to copy, and thread-safe.
class Stopwatch {
 public:
  Stopwatch();
  // No moves: one that was moved from would have no clock.
  Stopwatch(const Stopwatch&) = default;
  Stopwatch& operator=(const Stopwatch&) = default;

  double seconds() const;
  /// What `seconds` leaves out. A pause of under half a second goes unnoticed.
  double suspended_seconds() const;

 private:
  class Heartbeat;
  struct Reading {
    double awake = 0;
    double suspended = 0;
  };

  std::shared_ptr<Heartbeat> heartbeat_;
  Reading started_;
};

}  // namespace relplan
