#pragma once

#include <filesystem>
#include <stop_token>

#include "generator/files/descriptor.hpp"

namespace relplan {

/// Keeps other threads, processes and hosts out. The kernel lets go when the holder dies, so a
/// killed run leaves no stale lock.
class FileLock {
 public:
  /// Opens a folder, or a file that is created if need be, and does not lock it yet.
  explicit FileLock(const std::filesystem::path& path);
  ~FileLock();

  bool try_lock() const;
  /// Waits for the holder. A request to stop throws `Error`.
  void lock(const std::stop_token& stop = {}) const;

 private:
  Descriptor file_;
};

}  // namespace relplan
