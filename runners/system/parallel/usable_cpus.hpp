#pragma once

#include <filesystem>
#include <optional>

namespace relplan {

/// The CPUs that this process may use, by its affinity and its cgroups' quotas. At least 1.
unsigned usable_cpus();

/// The least CPU quota of our cgroups (v1 or v2) and their ancestors, rounded up to whole CPUs.
/// `root` holds `proc` and `sys`.
std::optional<unsigned> cgroup_cpu_quota(const std::filesystem::path& root = "/");

}  // namespace relplan
