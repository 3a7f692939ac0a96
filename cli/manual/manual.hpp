#pragma once

#include <string>

namespace relplan::cli {

/// relplan(1), in roff.
std::string man_page();
std::string bash_completion();
std::string zsh_completion();

}  // namespace relplan::cli
