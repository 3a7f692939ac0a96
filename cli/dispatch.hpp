#pragma once

#include <string>
#include <vector>

#include "generator/diagnostics/error.hpp"

namespace relplan::cli {

/// Runs the command that the words after the program's name ask for.
ExitCode dispatch(const std::vector<std::string>& words);

}  // namespace relplan::cli
