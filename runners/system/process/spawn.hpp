#pragma once

#include <sys/types.h>

#include "generator/files/descriptor.hpp"
#include "runners/system/process/lifeline.hpp"
#include "runners/system/process/process.hpp"

namespace relplan {

/// Starts the request's program as the leader of a new process group, with default signal
/// handling and no descriptors but `input` and `output`, which must both be above 2.
/// The group is tied to `lifeline` before the program runs. On Linux the child also dies with the
/// calling *thread*, so that thread must reap it.
pid_t spawn(const ProcessRequest& request, const Descriptor& input, const Descriptor& output,
            const Lifeline& lifeline);

}  // namespace relplan
