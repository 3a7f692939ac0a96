#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "generator/diagnostics/location.hpp"
#include "generator/files/descriptor.hpp"

namespace relplan {

/// Throws the `Error` for a failure of the system, whose `cause` is an errno.
[[noreturn]] void fail_to(std::string_view action, const std::filesystem::path& path, int cause);

/// The bytes of a user's file. One that is missing, unreadable or over `max_bytes` is an
/// `InputError` at `named_at`, or at the file's own first line when nothing names it.
std::string read_input_file(const std::filesystem::path& path, std::size_t max_bytes,
                            const std::optional<Location>& named_at = std::nullopt);

/// The bytes of a regular file, or nothing if it cannot be read.
std::optional<std::string> try_read_file(const std::filesystem::path& path);

/// Writes a new file through a buffer. Every failure, a full disk included, throws `Error`.
/// For files in a folder of our own: an `OutputFolder`'s staging or a `TemporaryFolder`.
class FileWriter {
 public:
  explicit FileWriter(std::filesystem::path path);

  /// Append to this, and call `drain()` after each line or so.
  std::string& buffer() { return buffer_; }
  void drain() {
    if (buffer_.size() >= drain_threshold) {
      flush();
    }
  }
  void write(std::string_view text);
  void line(std::string_view text) {
    buffer_.append(text).push_back('\n');
    drain();
  }
  /// Must be called: the destructor drops what is still buffered.
  void close();

 private:
  static constexpr std::size_t drain_threshold = std::size_t{1} << 16U;
  void flush();

  std::filesystem::path path_;
  std::string buffer_;
  Descriptor file_;
};

/// `FileWriter` for content that is already whole.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Puts `content` at a path that the user chose, whole or not at all, and never over another file.
void create_file(const std::filesystem::path& path, std::string_view content);

/// A fresh private folder, removed with its content unless kept.
class TemporaryFolder {
 public:
  /// Under the system's temporary folder.
  TemporaryFolder();
  TemporaryFolder(const std::filesystem::path& parent, std::string_view prefix);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }
  void keep() { kept_ = true; }

 private:
  std::filesystem::path path_;
  bool kept_ = false;
};

}  // namespace relplan
