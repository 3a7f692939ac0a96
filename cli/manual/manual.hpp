#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace relplan::cli {

/// relplan(1), in roff.
std::string man_page(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);
std::string zsh_completion(const std::vector<Command>& commands);

}  // namespace relplan::cli
