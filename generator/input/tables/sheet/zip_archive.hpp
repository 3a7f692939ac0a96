#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace relplan {

/// A zip file in memory. Names are in lower case, as a workbook's parts are case-insensitive.
class ZipArchive {
 public:
  /// `bytes` must outlive the archive.
  explicit ZipArchive(std::string_view bytes);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive();

  /// Empty for an archive that is cut short or damaged.
  std::vector<std::string> names() const;
  /// The unpacked size that the archive declares, or nothing if it has no such file.
  std::optional<std::uint64_t> size_of(const std::string& name) const;
  /// Nothing if the file is absent or damaged. Never unpacks more than `size_of(name)`.
  std::optional<std::string> read(const std::string& name) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace relplan
