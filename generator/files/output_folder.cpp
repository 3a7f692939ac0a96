#include "generator/files/output_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <sstream>
#include <vector>

#include "generator/diagnostics/error.hpp"
#include "generator/files/file_lock.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view ledger_name = ".relplan-files";
constexpr std::string_view no_group = "-";

/// One line of the ledger.
struct Written {
  std::string name;
  std::string fingerprint;
  std::string group;
};
using Ledger = std::vector<Written>;

Ledger read_ledger(const fs::path& folder) {
  Ledger ledger;
  std::istringstream lines(try_read_file(folder / ledger_name).value_or(""));
  for (Written entry;
       lines >> entry.fingerprint >> entry.group && std::getline(lines >> std::ws, entry.name);) {
    if (entry.name.find('/') == std::string::npos) {
      ledger.push_back(entry);
    }
  }
  return ledger;
}

void stage_ledger(const Ledger& ledger, const fs::path& path) {
  std::string lines;
  for (const Written& entry : ledger) {
    lines += fmt::format("{} {} {}\n", entry.fingerprint, entry.group, entry.name);
  }
  write_file(path, lines);
}

/// Reads in pieces, since a model file can be larger than the model in memory.
std::string file_fingerprint(const fs::path& path) {
  constexpr std::size_t piece_size = std::size_t{1} << 16U;
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
  std::string piece(piece_size, '\0');
  std::string digest = fingerprint("");
  ssize_t count = 0;
  while ((count = ::read(descriptor, piece.data(), piece.size())) > 0) {
    digest = fingerprint(digest + fingerprint({piece.data(), static_cast<std::size_t>(count)}));
  }
  ::close(descriptor);
  return count < 0 ? "unreadable" : digest;
}

bool is_ours(const fs::path& folder, std::string_view name, const Ledger& ledger) {
  const std::string found = file_fingerprint(folder / name);
  return std::any_of(ledger.begin(), ledger.end(), [&](const Written& entry) {
    return entry.name == name && entry.fingerprint == found;
  });
}

void require_replaceable(const fs::path& folder, std::string_view name, const Ledger& ledger) {
  if (fs::exists(fs::symlink_status(folder / name)) && !is_ours(folder, name, ledger)) {
    throw Error(ExitCode::bad_input,
                (folder / name).string() +
                    " was not written by relplan, or was changed since; move it away or choose "
                    "another folder");
  }
}

}  // namespace

OutputFolder::OutputFolder(fs::path folder, std::string group)
    : folder_(std::move(folder)), group_(group.empty() ? std::string(no_group) : std::move(group)) {
  std::error_code failure;
  fs::create_directories(folder_, failure);
  if (failure) {
    const bool misnamed = failure == std::errc::not_a_directory ||
                          failure == std::errc::file_exists || folder_.empty();
    throw Error(misnamed ? ExitCode::bad_input : ExitCode::system_failure,
                "cannot make the folder '" + folder_.string() + "': " + failure.message());
  }
  staging_.emplace(folder_, ".relplan-staging-");
}

void OutputFolder::write(std::string_view name, std::string_view content) const {
  write_file(staging() / name, content);
}

void OutputFolder::reserve(std::span<const std::string_view> names) const {
  const FileLock lock(folder_);
  lock.lock();
  const Ledger ledger = read_ledger(folder_);
  for (const std::string_view name : names) {
    require_replaceable(folder_, name, ledger);
  }
}

void OutputFolder::commit(std::string_view last) const {
  std::set<std::string, std::less<>> names;
  for (const fs::directory_entry& file : fs::directory_iterator(staging())) {
    if (file.is_regular_file()) {
      names.insert(file.path().filename().string());
    }
  }
  Ledger after;
  for (const std::string& name : names) {
    after.push_back({name, file_fingerprint(staging() / name), group_});
  }

  const FileLock lock(folder_);
  lock.lock();
  const Ledger before = read_ledger(folder_);
  for (const std::string& name : names) {
    require_replaceable(folder_, name, before);
  }
  // While files move, the ledger owns both versions, so that a kill locks nobody out.
  Ledger during = after;
  during.insert(during.end(), before.begin(), before.end());
  std::vector<std::string> outdated;
  for (const Written& entry : before) {
    if (names.contains(entry.name)) {
      continue;
    }
    if (entry.group != group_ || group_ == no_group) {
      after.push_back(entry);
    } else if (is_ours(folder_, entry.name, before)) {
      outdated.push_back(entry.name);
    }
  }
  // All writing comes before the first move: a full disk must change nothing.
  const fs::path staged_during = staging() / ledger_name;
  const fs::path staged_after = staging() / ".relplan-files-after";
  stage_ledger(during, staged_during);
  if (!before.empty()) {
    stage_ledger(after, staged_after);
  }

  fs::rename(staged_during, folder_ / ledger_name);
  const bool has_last = names.contains(last);
  if (has_last) {
    fs::remove(folder_ / last);
  }
  for (const std::string& name : outdated) {
    fs::remove(folder_ / name);
  }
  for (const std::string& name : names) {
    if (name != last) {
      fs::rename(staging() / name, folder_ / name);
    }
  }
  if (has_last) {
    fs::rename(staging() / last, folder_ / last);
  }
  if (!before.empty()) {
    fs::rename(staged_after, folder_ / ledger_name);
  }
}

}  // namespace relplan
