#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/tables/presets/vocabulary.hpp"

namespace relplan::tables {

/// An estimate that is more than a number, such as `1w 2d`, `4:30`, `3 points` or `1-2d`.
struct Estimate {
  struct Amount {
    std::string digits;              ///< A numeral, whose decimal mark is still to be settled.
    std::optional<EffortUnit> unit;  ///< Nothing for that of the column.
  };
  std::vector<Amount> low;   ///< They add up.
  std::vector<Amount> high;  ///< Empty unless it is a range. A bound, `<2h`, has equal ends.

  bool is_range() const { return !high.empty(); }
  bool has_unit() const { return low[0].unit.has_value(); }
};

/// A lone `m` is minutes in a tracker's export; elsewhere it could be months, and is not read.
std::optional<Estimate> read_estimate(std::string_view text, const Vocabulary& words,
                                      bool from_tracker);

}  // namespace relplan::tables
