#pragma once

#include <string_view>

namespace relplan {

/// CMakeLists.txt reads the project's version from this line.
inline constexpr std::string_view relplan_version = "1.1.0";

/// The newest `version` of a scenario, and `format` of a result or manifest, that we read and
/// write.
inline constexpr int format_version = 1;
/// That of the result of a roadmap, which a reader of format 1 would take for one release.
inline constexpr int roadmap_format_version = 2;

}  // namespace relplan
