#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "generator/input/starter/column_profile.hpp"

namespace relplan::tables {

/// The `releases` section of a first roadmap, with placeholder days and weights.
std::string starter_releases(const std::vector<std::string>& ids);
/// The first `count` of `versions`, filled up with ids such as "R3".
std::vector<std::string> starter_release_ids(std::size_t count,
                                             const std::vector<ValueCount>& versions = {});
/// The earliest first: "1.9" before "1.10", and "Q4 2026" before "Q1 2027". Names without a digit
/// come last, in their given order.
void sort_as_releases(std::vector<ValueCount>& versions);
/// `starter` with `count` releases in place of its period. Throws `Error` if it has none.
std::string with_releases(std::string starter, std::size_t count);

}  // namespace relplan::tables
