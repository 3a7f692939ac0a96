#pragma once

#include <filesystem>
#include <set>

namespace relplan {

/// Files that a run reads, and so must not replace, under whatever name it reaches them.
class InputFiles {
 public:
  void add(const std::filesystem::path& file);
  void remove(const std::filesystem::path& file);
  bool contains(const std::filesystem::path& file) const;

 private:
  std::set<std::filesystem::path> files_;
};

/// Every file that this process has read as input. For a program that is one run. Thread-safe.
InputFiles files_read();
void note_file_read(const std::filesystem::path& file);

}  // namespace relplan
