#pragma once

#include <string_view>

#include "runners/render/json/json.hpp"

namespace relplan::cli {

/// `{"status": "error", "errors": [...]}`. With `located`, the message is that of an `InputError`;
/// otherwise it is one error, whose place is null.
Json failure_json(std::string_view message, bool located);

}  // namespace relplan::cli
