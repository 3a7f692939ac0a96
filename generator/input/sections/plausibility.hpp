#pragma once

#include "generator/input/draft/draft.hpp"

namespace relplan {

/// Warns of a valid scenario whose best plan would mean little: placeholder figures of `init`
/// remain, nothing has any value, or the efforts are absurd for the teams.
void warn_of_implausible_figures(const Node& document, Draft& draft);

}  // namespace relplan
