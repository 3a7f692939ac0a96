#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

bool is_safe_unquoted(std::string_view text) {
  // YAML 1.1 readers take these for booleans or null.
  constexpr std::array<std::string_view, 9> reserved{"y",   "n",    "yes",   "no",  "on",
                                                     "off", "true", "false", "null"};
  const auto is_safe = [](char letter) {
    return is_letter_or_digit(letter) || letter == ' ' || letter == '_' || letter == '-' ||
           letter == '.';
  };
  return !text.empty() && is_letter_or_digit(text.front()) && text.front() > '9' &&
         text.back() != ' ' && std::ranges::all_of(text, is_safe) &&
         std::ranges::find(reserved, ascii_lower(text)) == reserved.end();
}

}  // namespace

std::string yaml_text(std::string_view text) {
  if (is_safe_unquoted(text)) {
    return std::string(text);
  }
  std::string quoted = "\"";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const auto next = static_cast<unsigned char>(i + 1 < text.size() ? text[i + 1] : 0);
    const std::string_view three = text.substr(i, 3);
    if (byte == '"' || byte == '\\') {
      quoted += {'\\', text[i]};
    } else if (byte == '\n') {
      quoted += "\\n";
    } else if (byte < ' ' || byte == 0x7F) {
      quoted += fmt::format("\\u{:04X}", byte);
    } else if (byte == 0xC2 && next < 0xA0) {
      quoted += fmt::format("\\u{:04X}", next);
      ++i;
    } else if (three == "\u2028" || three == "\u2029") {
      quoted += three == "\u2028" ? "\\u2028" : "\\u2029";
      i += 2;
    } else {
      quoted += text[i];
    }
  }
  return quoted + '"';
}

std::string yaml_list(const std::vector<std::string>& texts) {
  std::string list;
  for (const std::string& text : texts) {
    list += (list.empty() ? "" : ", ") + yaml_text(text);
  }
  return "[" + list + "]";
}

}  // namespace relplan
