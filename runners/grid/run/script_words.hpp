#pragma once

#include <string>
#include <string_view>

namespace relplan {

/// `text` as one word of a shell command.
std::string shell_word(std::string_view text);

/// The same inside a recipe of a makefile. Throws `Error` for a line break, which make cannot hold.
std::string recipe_word(std::string_view text);

}  // namespace relplan
