#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/tables/presets/vocabulary.hpp"

namespace relplan::tables {

/// The ids in a cell. `is_id` tells "a, b" the one id from two, and "a b" the two ids from one.
std::vector<std::string_view> id_list(std::string_view text,
                                      const std::function<bool(std::string_view)>& is_id);
/// The alternatives of "a or b", and with `at_bars` of "a|b". One piece if there are none.
std::vector<std::string_view> alternatives_in(std::string_view text, bool at_bars,
                                              const Vocabulary& words);
inline bool is_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}
/// The 12 of "#12" or "Feature #12: Export"; empty if there is none.
std::string_view number_after_hash(std::string_view text);

/// A spreadsheet may have saved the id 10004 as `10004.0` or `10 004`.
std::string without_number_format(std::string_view id);

}  // namespace relplan::tables
