#pragma once

#include <future>
#include <stop_token>
#include <thread>

#include "runners/solve/warm_start/warm_start.hpp"

namespace relplan {

/// The greedy plan and then a roadmap's nested bound, worked out beside the search and so on a
/// second core if there is one. They depend on timing, so they are only for a search that is cut
/// short.
class Fallback {
 public:
  /// The scenario must outlive this.
  Fallback(const Scenario& scenario, SolveOptions options, const Subsolver& solver);

  /// Stops the work and gives what it has reached. The greedy plan may take a little longer, unless
  /// the user has interrupted.
  WarmStart take();
  ~Fallback();
  Fallback(const Fallback&) = delete;
  Fallback& operator=(const Fallback&) = delete;

 private:
  std::stop_source abandoned_;
  std::future<WarmStart> outcome_;
  std::jthread thread_;
};

}  // namespace relplan
