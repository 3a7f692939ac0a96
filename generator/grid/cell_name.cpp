#include "generator/grid/cell_name.hpp"

#include "generator/text/text.hpp"

namespace relplan {
namespace {

constexpr std::size_t max_part_length = 48;
constexpr std::size_t max_name_length = 160;

std::string name_part(std::string_view text, bool always_hashed) {
  std::string part;
  for (const char c : text.substr(0, max_part_length)) {
    if (is_letter_or_digit(c) || (!part.empty() && (c == '.' || c == '-' || c == '_'))) {
      part += c;
    } else if (!part.empty() && part.back() != '_') {
      part += '_';
    }
  }
  if (!always_hashed && !part.empty() && part == text && part.back() != '.') {
    return part;
  }
  constexpr std::size_t hash_length = 8;
  return (part.empty() ? "x" : part) + "~" + fingerprint(text).substr(0, hash_length);
}

}  // namespace

std::string key_in_name(std::string_view key) { return name_part(key, false); }

std::string value_in_name(std::string_view value) {
  return name_part(value, value != ascii_lower(value));
}

std::string within_name_limit(std::string name) {
  constexpr std::size_t hash_length = 16;
  if (name.size() <= max_name_length) {
    return name;
  }
  return name.substr(0, max_name_length - hash_length - 1) + "~" +
         fingerprint(name).substr(0, hash_length);
}

}  // namespace relplan
