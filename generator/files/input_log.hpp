#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace relplan {

struct HashedFile {
  std::filesystem::path path;
  std::string sha256;  ///< Of the bytes that were read, as `sha256sum` prints it.

  friend bool operator==(const HashedFile&, const HashedFile&) = default;
};

/// While it lives, it lists each input file that its thread reads, so no reader can forget to.
/// An inner log takes the place of an outer one.
class InputLog {
 public:
  InputLog();
  InputLog(const InputLog&) = delete;
  InputLog& operator=(const InputLog&) = delete;
  ~InputLog();

  /// In the order of reading, none twice.
  const std::vector<HashedFile>& files() const { return files_; }

  /// Does nothing if the thread has no log.
  static void note(const std::filesystem::path& path, std::string_view bytes);

 private:
  InputLog* outer_;
  std::vector<HashedFile> files_;
};

}  // namespace relplan
