#include "runners/system/parallel/parallel_for.hpp"

#include <algorithm>
#include <exception>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <vector>

namespace relplan {
namespace {

class TaskQueue {
 public:
  TaskQueue(std::size_t count, const ParallelOptions& options) : count_(count), options_(options) {}

  void drain(const std::function<void(std::size_t)>& task) {
    while (const auto index = take()) {
      try {
        task(*index);
        finish();
      } catch (...) {
        fail(*index);
      }
    }
  }

  /// Once every thread has ended.
  std::size_t outcome() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    return done_;
  }

 private:
  std::optional<std::size_t> take() {
    const std::lock_guard lock(mutex_);
    if (next_ == count_ || failure_ || options_.budget.spent()) {
      return std::nullopt;
    }
    return next_++;
  }

  void finish() {
    const std::lock_guard lock(mutex_);
    ++done_;
    if (options_.on_progress) {
      options_.on_progress(done_, count_);
    }
  }

  void fail(std::size_t index) {
    const std::lock_guard lock(mutex_);
    if (!failure_ || index < failed_index_) {
      failure_ = std::current_exception();
      failed_index_ = index;
    }
  }

  std::size_t count_;
  const ParallelOptions& options_;
  std::mutex mutex_;
  std::size_t next_ = 0;
  std::size_t done_ = 0;
  std::size_t failed_index_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::size_t parallel_for(std::size_t count, const ParallelOptions& options,
                         const std::function<void(std::size_t)>& task) {
  TaskQueue queue(count, options);
  const std::size_t wanted = std::min<std::size_t>(options.jobs, count);
  std::vector<std::thread> threads;
  threads.reserve(wanted);
  try {
    while (threads.size() + 1 < wanted) {
      threads.emplace_back([&] { queue.drain(task); });
    }
  } catch (const std::system_error&) {
    // The system grants no more threads. Those that run do all the work.
  }
  queue.drain(task);
  for (std::thread& thread : threads) {
    thread.join();
  }
  return queue.outcome();
}

}  // namespace relplan
