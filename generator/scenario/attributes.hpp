#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/scenario/effort.hpp"

namespace relplan {

inline constexpr std::size_t max_attributes = 500;

/// A position in `Scenario::attribute_names`.
using AttributeIndex = std::uint32_t;

/// One fact about a requirement: a text, a list of texts, or a number.
struct Attribute {
  AttributeIndex name = 0;
  std::vector<std::string> values;  ///< As typed. At least one.
  std::optional<Decimal> number;    ///< If its one value is a number or a percentage.
  Location where;
};

/// How attributes give the revenue of each requirement that states none.
struct ValueFormula {
  enum class Kind : std::uint8_t { sum, product };
  struct Criterion {
    AttributeIndex attribute = 0;
    Decimal weight = 1;
  };

  Kind kind = Kind::sum;
  std::vector<Criterion> criteria;
  Location where;
};

}  // namespace relplan
