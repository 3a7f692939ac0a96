#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "generator/diagnostics/error.hpp"

namespace relplan::cli {

/// Runs the command that the words after the program's name ask for.
ExitCode dispatch(const std::vector<std::string>& words);

std::string program_help();
std::string command_help(const Command& command);

}  // namespace relplan::cli
