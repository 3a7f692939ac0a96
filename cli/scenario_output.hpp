#pragma once

#include <string>

#include "cli/command.hpp"

namespace relplan::cli {

/// Prints a scenario that relplan wrote as YAML; under `--json`, as JSON with the same digits.
void print_scenario(const Arguments& arguments, std::string yaml);

}  // namespace relplan::cli
