#pragma once

#include <string>

#include "generator/diagnostics/error.hpp"

namespace relplan {

/// For bad input that has no place in a file, such as a flag.
inline void refuse_if(bool wrong, const std::string& message) {
  if (wrong) {
    throw Error(ExitCode::bad_input, message);
  }
}

}  // namespace relplan
