#include "generator/files/leftovers.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <ctime>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t machine_digits = 8;
constexpr std::size_t random_letters = 6;

/// Names the space in which a process id means something: containers may share a host name.
const std::string& machine_tag() {
  static const std::string tag = [] {
    std::array<char, 256> host{};
    ::gethostname(host.data(), host.size() - 1);
    std::error_code no_proc;
    return fingerprint(host.data() + fs::read_symlink("/proc/self/ns/pid", no_proc).string())
        .substr(0, machine_digits);
  }();
  return tag;
}

bool process_has_ended(pid_t process) {
  if (::kill(process, 0) != 0) {
    return errno == ESRCH;
  }
  // It may be a zombie that nothing reaps. The state follows the name, which is in brackets.
  const std::string line = try_read_file(fmt::format("/proc/{}/stat", process)).value_or("");
  const std::size_t name_end = line.rfind(')');
  return name_end != std::string::npos && line.compare(name_end, 3, ") Z") == 0;
}

/// `ending` is what follows the prefix in the folder's name.
bool is_leftover(const fs::path& folder, std::string_view prefix, std::string_view ending) {
  constexpr std::time_t week = std::time_t{7} * 24 * 60 * 60;
  struct stat status {};
  if (::lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) ||
      status.st_uid != ::geteuid() || ::access((folder / kept_marker).c_str(), F_OK) == 0) {
    return false;
  }
  // Release 1.0 named no owner. Only its staging is sure not to be a folder of the user's.
  if (ending.size() == random_letters) {
    return prefix == staging_prefix;
  }
  const std::vector<std::string> parts = split(ending, '-');
  if (parts.size() != 3 || parts[0].size() != machine_digits || parts[2].size() != random_letters ||
      parts[0].find_first_not_of("0123456789abcdef") != std::string::npos) {
    return false;
  }
  const pid_t process = text_as<pid_t>(parts[1]).value_or(0);
  return process > 0 && (parts[0] == machine_tag() ? process_has_ended(process)
                                                   : std::time(nullptr) - status.st_mtime > week);
}

}  // namespace

std::string owner_tag() { return fmt::format("{}-{}-", machine_tag(), ::getpid()); }

void remove_leftovers(const fs::path& parent, std::string_view prefix) {
  std::error_code unlisted;
  for (fs::directory_iterator entry(parent, unlisted), end; !unlisted && entry != end;
       entry.increment(unlisted)) {
    const std::string name = entry->path().filename().string();
    if (name.starts_with(prefix) &&
        is_leftover(entry->path(), prefix, std::string_view(name).substr(prefix.size()))) {
      std::error_code another_run_was_first;
      fs::remove_all(entry->path(), another_run_was_first);
    }
  }
}

}  // namespace relplan
