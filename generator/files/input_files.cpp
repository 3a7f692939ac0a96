#include "generator/files/input_files.hpp"

#include <mutex>
#include <system_error>

namespace relplan {
namespace {

std::filesystem::path real_path_of(const std::filesystem::path& file) {
  std::error_code absent;
  return std::filesystem::canonical(file, absent);
}

std::mutex files_read_mutex;
InputFiles all_files_read;

}  // namespace

void InputFiles::add(const std::filesystem::path& file) {
  if (const std::filesystem::path real = real_path_of(file); !real.empty()) {
    files_.insert(real);
  }
}

void InputFiles::remove(const std::filesystem::path& file) { files_.erase(real_path_of(file)); }

bool InputFiles::contains(const std::filesystem::path& file) const {
  return !files_.empty() && files_.contains(real_path_of(file));
}

InputFiles files_read() {
  const std::scoped_lock lock(files_read_mutex);
  return all_files_read;
}

void note_file_read(const std::filesystem::path& file) {
  const std::scoped_lock lock(files_read_mutex);
  all_files_read.add(file);
}

}  // namespace relplan
