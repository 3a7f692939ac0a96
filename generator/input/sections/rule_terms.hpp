#pragma once

#include "generator/input/draft/draft.hpp"

namespace relplan {

/// Reads which requirements a rule concerns and by what measure, and works out its terms. Its
/// limits must be read already.
void read_rule_terms(const Fields& fields, Rule& rule, Draft& draft);

}  // namespace relplan
