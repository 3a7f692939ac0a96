#include "runners/system/parallel/usable_cpus.hpp"

#include <sched.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

unsigned cpus_by_affinity() {
#ifdef __linux__
  std::array<cpu_set_t, 8> sets{};  // One holds 1,024 CPUs, and the kernel allows 8,192.
  if (::sched_getaffinity(0, sizeof sets, sets.data()) == 0) {
    return static_cast<unsigned>(CPU_COUNT_S(sizeof sets, sets.data()));
  }
#endif
  return std::thread::hardware_concurrency();
}

bool lists_cpu_controller(const std::string& names) {
  return ("," + names + ",").find(",cpu,") != std::string::npos;
}

/// From the lines `ID:CONTROLLERS:PATH`. Version 2 has one hierarchy, which names no controller.
std::optional<fs::path> own_cgroup(const fs::path& root, bool version_2) {
  for (const std::string& line :
       split(try_read_file(root / "proc/self/cgroup").value_or(""), '\n')) {
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    const std::string controllers = line.substr(first, second - first);
    if (second != std::string::npos &&
        (version_2 ? controllers.empty() : lists_cpu_controller(controllers))) {
      return line.substr(second + 1);
    }
  }
  return std::nullopt;
}

/// No quota is "max" in version 2, and -1 in version 1.
std::optional<unsigned> quota_of_cgroup(const fs::path& folder, bool version_2) {
  const auto text = [&](const char* name) { return try_read_file(folder / name).value_or(""); };
  std::istringstream figures(
      version_2 ? text("cpu.max") : text("cpu.cfs_quota_us") + " " + text("cpu.cfs_period_us"));
  double quota = 0;
  double period = 0;
  if (!(figures >> quota >> period) || quota <= 0 || period <= 0) {
    return std::nullopt;
  }
  return static_cast<unsigned>(std::min(std::ceil(quota / period), 1e6));
}

}  // namespace

std::optional<unsigned> cgroup_cpu_quota(const fs::path& root) {
  std::optional<unsigned> least;
  // Each line is `ID PARENT DEVICE ROOT MOUNT-POINT ... - TYPE SOURCE OPTIONS`.
  for (const std::string& line :
       split(try_read_file(root / "proc/self/mountinfo").value_or(""), '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    const bool version_2 = line.find(" - cgroup2 ") != std::string::npos;
    const bool version_1 =
        line.find(" - cgroup ") != std::string::npos && lists_cpu_controller(words.back());
    const auto own = version_1 || version_2 ? own_cgroup(root, version_2) : std::nullopt;
    if (!own || words.size() < 5) {
      continue;
    }
    // A container is given only its own part of the hierarchy.
    fs::path folder = root / fs::path(words[4]).relative_path();
    for (const fs::path& step : "." / own->lexically_relative(words[3])) {
      if (step == "..") {
        break;
      }
      folder /= step;
      if (const auto quota = quota_of_cgroup(folder, version_2)) {
        least = std::min(*quota, least.value_or(*quota));
      }
    }
  }
  return least;
}

unsigned usable_cpus() {
  const unsigned allowed = cpus_by_affinity();
  return std::max(1U, std::min(allowed, cgroup_cpu_quota().value_or(allowed)));
}

}  // namespace relplan
