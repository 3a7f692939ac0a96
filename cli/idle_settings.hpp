#pragma once

#include "cli/command.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan::cli {

/// Warns of each `--set` that cannot affect the model of this variant, and says why.
void warn_of_idle_settings(const Arguments& arguments, const Scenario& scenario,
                           const Variant& variant);

}  // namespace relplan::cli
