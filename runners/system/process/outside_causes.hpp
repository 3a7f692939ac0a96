#pragma once

#include <filesystem>
#include <string_view>

#include "runners/system/process/process.hpp"

// Causes outside a child that can end it. They say nothing about its task.

namespace relplan {

/// Whether SIGINT, SIGTERM or SIGHUP ended the child, whoever sent that.
bool ended_by_interrupt(const ProcessOutcome& outcome);

/// Whether the disk of `folder` has no free block. Cheap, but blind to quotas.
bool disk_is_full(const std::filesystem::path& folder);

/// For a child that failed. Throws a system failure if the machine is the cause: SIGKILL from
/// elsewhere, a resource limit, a lack of memory or space in `log`, or no room in `folder`.
void throw_if_system_failed(std::string_view name, const ProcessOutcome& outcome,
                            std::string_view log, const std::filesystem::path& folder);

}  // namespace relplan
