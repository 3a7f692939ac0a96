#pragma once

#include "generator/input/draft/draft.hpp"

namespace relplan {

/// Takes the `by`, `release` and `not_before` of a requirement's `node`, in place of any it has.
void read_promises(const Node& node, RequirementIndex index, Draft& draft);
/// Puts all promises in order, and reports each requirement to which they leave no release.
void check_promises(Draft& draft);

}  // namespace relplan
