#pragma once

#include "generator/input/draft/draft.hpp"

namespace relplan {

/// Takes the `days_elapsed`, or the days before the `date`, of `progress` off the releases and
/// their teams, from the first release on.
void deduct_elapsed_days(const Fields& progress, Draft& draft);

}  // namespace relplan
