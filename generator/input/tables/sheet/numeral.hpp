#pragma once

#include <optional>
#include <string_view>

#include "generator/number/decimal.hpp"

namespace relplan::tables {

/// A number as people write it, such as `€ 1.234,50`, `1'200` or `(30)`, read both ways.
struct Numeral {
  std::optional<Decimal> with_point;  ///< Its value if the decimal mark is a point.
  std::optional<Decimal> with_comma;
  std::string_view currency;
  std::string_view problem = "is not a number";  ///< Why it has no value either way.

  bool is_number() const { return with_point || with_comma; }
  /// `1,234`
  bool is_ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

/// A lone dash, which is how accountants write zero, reads as 0.
Numeral read_numeral(std::string_view text);

}  // namespace relplan::tables
