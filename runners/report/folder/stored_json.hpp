#pragma once

#include <filesystem>

#include "generator/version.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// A JSON file of ours; null if it is missing or damaged. Throws `Error` if its `format` is over
/// `newest`.
Json read_stored_json(const std::filesystem::path& file, int newest = format_version);

}  // namespace relplan
