#include "generator/files/file_io.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <limits>
#include <mutex>
#include <system_error>
#include <utility>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/files/input_files.hpp"
#include "generator/files/input_log.hpp"
#include "generator/files/leftovers.hpp"
#include "generator/files/standard_input.hpp"

namespace relplan {
namespace {

/// Gives 0 or an errno; EFBIG past `max_bytes`. Pipes work too.
int read_all(const Descriptor& file, std::size_t max_bytes, std::string& bytes) {
  if (file.number() < 0) {
    return errno;
  }
  struct stat status {};
  ::fstat(file.number(), &status);
  const auto expected = static_cast<std::size_t>(status.st_size);
  int cause = expected > max_bytes ? EFBIG : 0;
  std::size_t size = 0;
  while (cause == 0) {
    if (size == bytes.size()) {
      constexpr std::size_t least_growth = 4096;
      bytes.resize(std::max(expected + 1, size + size / 4 + least_growth));
    }
    const ssize_t count = ::read(file.number(), bytes.data() + size, bytes.size() - size);
    if (count == 0) {
      break;
    }
    if (count < 0) {
      cause = errno == EINTR ? 0 : errno;
    } else if ((size += static_cast<std::size_t>(count)) > max_bytes) {
      cause = EFBIG;
    }
  }

  bytes.resize(size);
  return cause;
}

int read_all(const std::filesystem::path& path, std::size_t max_bytes, std::string& bytes) {
  return read_all(Descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC)), max_bytes, bytes);
}

/// A pipe can be read only once, and a command may read its scenario again.
std::mutex kept_input_mutex;
std::optional<std::string> kept_input;

int read_standard_input(std::size_t max_bytes, std::string& bytes) {
  const std::scoped_lock lock(kept_input_mutex);
  if (kept_input) {
    bytes = *kept_input;
    return 0;
  }
  const int cause =
      read_all(Descriptor(::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)), max_bytes, bytes);
  if (cause == 0) {
    kept_input = bytes;
  }
  return cause;
}

constexpr std::string_view system_folder_prefix = "relplan-";

std::filesystem::path system_temporary_folder() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

}  // namespace

void fail_to(std::string_view action, const std::filesystem::path& path, int cause) {
  throw Error(ExitCode::system_failure, fmt::format("cannot {} {}: {}", action, path.string(),
                                                    std::generic_category().message(cause)));
}

std::string read_input_file(const std::filesystem::path& path, std::size_t max_bytes,
                            const std::optional<Location>& named_at) {
  std::string bytes;
  // Only the command line can name standard input; a scenario cannot.
  const bool piped = path == standard_input_path && !named_at;
  if (const int cause =
          piped ? read_standard_input(max_bytes, bytes) : read_all(path, max_bytes, bytes);
      cause != 0) {
    fail_at(named_at.value_or(Location{source_of_file(path.string())}), "cannot read {}: {}",
            named_at ? path.string() : "the file",
            cause == EFBIG ? fmt::format("it is over the limit of {} MiB", max_bytes >> 20U)
                           : std::generic_category().message(cause));
  }
  // It may be redirected from a file, which the run must then not replace.
  note_file_read(piped ? "/dev/stdin" : path);
  InputLog::note(path, bytes);
  return bytes;
}

void replace_standard_input(std::string bytes) {
  const std::scoped_lock lock(kept_input_mutex);
  kept_input = std::move(bytes);
}

std::optional<std::string> try_read_file(const std::filesystem::path& path) {
  std::error_code ignored;
  std::string bytes;
  if (!std::filesystem::is_regular_file(path, ignored) ||
      read_all(path, std::numeric_limits<std::size_t>::max(), bytes) != 0) {
    return std::nullopt;
  }
  return bytes;
}

FileWriter::FileWriter(std::filesystem::path path)
    : path_(std::move(path)),
      file_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
  if (file_.number() < 0) {
    fail_to("write", path_, errno);
  }
}

void FileWriter::write(std::string_view text) {
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, drain_threshold);
    buffer_ += piece;
    drain();
    text.remove_prefix(piece.size());
  }
}

void FileWriter::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t count = ::write(file_.number(), rest.data(), rest.size());
    if (count >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EINTR) {
      fail_to("write", path_, errno);
    }
  }
  buffer_.clear();
}

void FileWriter::close() {
  flush();
  if (::close(file_.release()) != 0) {
    fail_to("write", path_, errno);
  }
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  FileWriter file(path);
  file.write(content);
  file.close();
}

void create_file(const std::filesystem::path& path, std::string_view content) {
  const TemporaryFolder staging(path.has_parent_path() ? path.parent_path() : ".", ".relplan-");
  const std::filesystem::path staged = staging.path() / path.filename();
  write_file(staged, content);
  // A hard link cannot replace a file; renaming serves file systems that have no links.
  if (::link(staged.c_str(), path.c_str()) == 0) {
    return;
  }
  refuse_if(exists(symlink_status(path)),
            path.string() + " exists already; move it away or choose another name");
  if (::rename(staged.c_str(), path.c_str()) != 0) {
    fail_to("write", path, errno);
  }
}

TemporaryFolder::TemporaryFolder()
    : TemporaryFolder(system_temporary_folder(), system_folder_prefix) {}

TemporaryFolder::TemporaryFolder(const std::filesystem::path& parent, std::string_view prefix) {
  // The system's folder can be large, so it is searched only once.
  static std::once_flag searched;
  std::call_once(searched,
                 [] { remove_leftovers(system_temporary_folder(), system_folder_prefix); });
  if (prefix != system_folder_prefix) {
    remove_leftovers(parent, prefix);
  }
  std::string pattern =
      (std::filesystem::absolute(parent) / prefix).string() + owner_tag() + "XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) {
    fail_to("write in", parent, errno);
  }
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  if (kept_) {
    const Descriptor marker(
        ::open((path_ / kept_marker).c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666));
  } else {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
}

}  // namespace relplan
