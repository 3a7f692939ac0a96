#pragma once

#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>

namespace relplan::glpk {

/// What a search has taken so far, for the statistics. Nothing in the search depends on it.
class Tally {
 public:
  struct Reading {
    std::int64_t nodes = 0;
    std::optional<double> root_bound{};  ///< When the first tree began.
    std::optional<double> seconds_since_best{};
  };

  void note_node(double bound) {
    const std::scoped_lock lock(mutex_);
    if (nodes_++ == 0) {
      root_bound_ = bound;
    }
  }

  void note_subtree(std::int64_t nodes) {
    const std::scoped_lock lock(mutex_);
    nodes_ += nodes;
  }

  void note_plan() {
    const std::scoped_lock lock(mutex_);
    improved_ = std::chrono::steady_clock::now();
  }

  Reading read() const {
    const std::scoped_lock lock(mutex_);
    Reading reading{nodes_, root_bound_};
    if (improved_) {
      reading.seconds_since_best =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - *improved_).count();
    }
    return reading;
  }

 private:
  mutable std::mutex mutex_;
  std::int64_t nodes_ = 0;
  std::optional<double> root_bound_;
  std::optional<std::chrono::steady_clock::time_point> improved_;
};

}  // namespace relplan::glpk
