#pragma once

#include <string>
#include <string_view>

namespace relplan {

/// On the command line, the name of standard input in place of a file.
inline constexpr std::string_view standard_input_path = "-";

/// Makes `read_input_file` give these bytes for standard input, which it otherwise reads once.
void replace_standard_input(std::string bytes);

}  // namespace relplan
