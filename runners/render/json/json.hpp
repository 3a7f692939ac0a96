#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "generator/number/decimal.hpp"

namespace relplan {

/// Keeps keys in the order of insertion. A look-up is linear: use arrays for what grows.
using Json = nlohmann::ordered_json;

/// Whole numbers as integers, others as the nearest double.
void to_json(Json& json, const Decimal& number);
/// The number, or null.
template <typename Number>
Json json_or_null(const std::optional<Number>& number) {
  return number ? Json(*number) : Json();
}
/// The text, or null if it is empty.
inline Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

/// Indented, with a final line break.
std::string json_text(const Json& json);

}  // namespace relplan
