#include "generator/files/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>
#include <chrono>
#include <thread>

#include "generator/diagnostics/error.hpp"
#include "generator/files/file_io.hpp"

namespace relplan {

// NFS locks only a regular file that is open for writing.
FileLock::FileLock(const std::filesystem::path& path)
    : file_(::open(path.c_str(),
                   O_CLOEXEC | (is_directory(path) ? O_RDONLY : O_RDWR | O_CREAT | O_NOFOLLOW),
                   0666)) {
  if (file_.number() < 0) {
    fail_to("write", path, errno);
  }
}

FileLock::~FileLock() {
  // Closing is not enough while a solver that another thread is starting shares the descriptor.
  ::flock(file_.number(), LOCK_UN);
}

bool FileLock::try_lock() const {
  // Any other failure means a file system without locks, where each rename is still atomic.
  return ::flock(file_.number(), LOCK_EX | LOCK_NB) == 0 ||
         (errno != EWOULDBLOCK && errno != EINTR);
}

void FileLock::lock(const std::stop_token& stop) const {
  while (!try_lock()) {
    if (stop.stop_requested()) {
      throw Error(ExitCode::interrupted, "interrupted");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

}  // namespace relplan
