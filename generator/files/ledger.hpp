#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace relplan {

inline constexpr std::string_view ledger_name = ".relplan-files";

/// The hidden list of the files that relplan wrote in a folder.
struct Ledger {
  struct Entry {
    std::string name;
    std::string fingerprint;
    std::string group;
  };
  /// The fingerprint of a file that was found in a folder of ours which had lost its ledger.
  static constexpr std::string_view unverified = "unverified";
  enum class State : std::uint8_t { absent, ours, unverified, users };

  /// Empty if there is none. Throws `Error` for one of a newer format.
  static Ledger of(const std::filesystem::path& folder);
  void write(const std::filesystem::path& file) const;

  const Entry* find(std::string_view name) const;
  /// Other line ends, as version control may give a file, are no edit.
  State state_of(const std::filesystem::path& file) const;

  std::vector<Entry> entries;
};

std::string file_fingerprint(const std::filesystem::path& file);

/// Whether the file has that fingerprint as it is, or with LF or CRLF line ends.
bool has_fingerprint(const std::filesystem::path& file, std::string_view wanted);

/// Throws the `Error` for a stored file that a later release wrote.
[[noreturn]] void refuse_newer_format(const std::filesystem::path& file, std::string_view format,
                                      int newest);

}  // namespace relplan
