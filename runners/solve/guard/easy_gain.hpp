#pragma once

#include <vector>

#include "generator/model/release_model.hpp"

namespace relplan {

/// Whether the plan for `values` gains clearly by adding one of a few small requirements. That
/// refutes an "optimal" from a solver that, say, an option sent the wrong way. Both plans pass
/// the check, so a gain is real under any extension.
bool has_easy_gain(const ReleaseModel& model, const std::vector<double>& values);

}  // namespace relplan
