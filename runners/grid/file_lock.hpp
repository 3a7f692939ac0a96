#pragma once

#include <filesystem>
#include <stop_token>

namespace relplan {

/// Keeps other threads, processes and hosts out. The kernel lets go when the holder dies, so a
/// killed run leaves no stale lock.
class FileLock {
 public:
  /// Creates the file if need be, and does not lock it yet.
  explicit FileLock(const std::filesystem::path& file);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  bool try_lock() const;
  /// Waits for the holder. A request to stop throws `Error`.
  void lock(const std::stop_token& stop) const;

 private:
  int descriptor_;
};

}  // namespace relplan
