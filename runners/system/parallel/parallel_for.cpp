#include "runners/system/parallel/parallel_for.hpp"

#include <algorithm>
#include <exception>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace relplan {

std::size_t parallel_for(std::size_t count, const ParallelOptions& options,
                         const std::function<void(std::size_t)>& task) {
  std::mutex mutex;
  std::size_t next = 0;
  std::size_t done = 0;
  std::map<std::size_t, std::exception_ptr> failures;
  const auto drain = [&] {
    std::unique_lock lock(mutex);
    while (next < count && failures.empty() && !options.budget.spent()) {
      const std::size_t index = next++;
      try {
        lock.unlock();
        task(index);
        lock.lock();
        ++done;
        if (options.on_progress) {
          options.on_progress(done, count);
        }
      } catch (...) {
        if (!lock) {
          lock.lock();
        }
        failures.emplace(index, std::current_exception());
      }
    }
  };
  std::vector<std::jthread> threads;
  try {
    while (threads.size() + 1 < std::min<std::size_t>(options.jobs, count)) {
      threads.emplace_back(drain);
    }
  } catch (const std::system_error&) {
    // The system grants no more threads. Those that run do all the work.
  }
  drain();
  threads.clear();
  if (!failures.empty()) {
    std::rethrow_exception(failures.begin()->second);
  }
  return done;
}

}  // namespace relplan
