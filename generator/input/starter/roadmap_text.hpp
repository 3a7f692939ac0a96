#pragma once

#include <cstddef>
#include <string>

namespace relplan::tables {

/// The `releases` section of a first roadmap, with placeholder days and weights.
std::string starter_releases(std::size_t count);
/// "R1", for the position 0.
std::string starter_release_id(std::size_t position);
/// `starter` with `count` releases in place of its period. Throws `Error` if it has none.
std::string with_releases(std::string starter, std::size_t count);

}  // namespace relplan::tables
