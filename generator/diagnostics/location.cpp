#include "generator/diagnostics/location.hpp"

#include <filesystem>
#include <map>
#include <mutex>
#include <utility>

namespace relplan {

const Source* source_named(std::string_view name, std::string_view folder) {
  static std::mutex mutex;
  static std::map<std::pair<std::string, std::string>, Source> sources;
  const Source source{std::string(name), std::string(folder)};
  const std::scoped_lock lock(mutex);
  return &sources.try_emplace({source.name, source.folder}, source).first->second;
}

const Source* source_of_file(std::string_view path) {
  return source_named(path == "-" ? "<stdin>" : path,
                      std::filesystem::path(path).parent_path().string());
}

void Location::advance_over(std::string_view text) {
  for (const char byte : text) {
    if (byte == '\n') {
      ++line;
      column = 1;
    } else if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80U) {
      ++column;
    }
  }
}

std::string Location::to_string() const {
  return std::string(file()) + ":" + std::to_string(line) + ":" + std::to_string(column);
}

std::string Location::resolve(std::string_view path) const {
  return (std::filesystem::path(source != nullptr ? source->folder : "") / path).string();
}

}  // namespace relplan
