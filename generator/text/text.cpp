#include "generator/text/text.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <numeric>

#include "generator/diagnostics/error.hpp"

namespace relplan {
namespace {

constexpr int invalid_code_point = -1;

struct Letter {
  utf8proc_int32_t code = invalid_code_point;
  std::size_t bytes = 1;
};

Letter first_letter(std::string_view text) {
  if (static_cast<unsigned char>(text[0]) < 0x80) {
    return {text[0], 1};
  }
  utf8proc_int32_t code = 0;
  const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                      static_cast<utf8proc_ssize_t>(text.size()), &code);
  return bytes > 0 ? Letter{code, static_cast<std::size_t>(bytes)} : Letter{};
}

std::size_t width_of(int code) { return code < 0x7F ? 1 : utf8proc_charwidth(code); }

bool breaks_line(utf8proc_int32_t code) {
  return code == '\n' || code == '\r' || code == '\t' || code == 0x85 || code == 0x2028 ||
         code == 0x2029;
}

bool steers_terminal(utf8proc_int32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x202A && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> before(right.size() + 1);
  std::vector<std::size_t> last(right.size() + 1);
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= left.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      const std::size_t change = left[i - 1] == right[j - 1] ? 0 : 1;
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + change});
      if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    std::swap(before, last);
    std::swap(last, row);
  }
  return last.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 6> spaces{" ", "\t", "\r", "\n", "\u00A0", "\u202F"};
  const auto is_plain = [](char letter) { return letter > ' ' && letter < 0x7F; };
  for (std::size_t size = 0; !text.empty() && size != text.size();) {
    if (is_plain(text.front()) && is_plain(text.back())) {
      break;
    }
    size = text.size();
    for (const std::string_view space : spaces) {
      text.remove_prefix(text.starts_with(space) ? space.size() : 0);
      text.remove_suffix(text.ends_with(space) ? space.size() : 0);
    }
  }
  return text;
}

std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return lower;
}

std::vector<std::string_view> list_items(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> items;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const std::string_view item = trimmed(text.substr(0, end)); !item.empty()) {
      items.push_back(item);
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return items;
}

std::vector<std::string> split(std::string_view text, char separator) {
  const std::vector<std::string_view> pieces = list_items(text, {&separator, 1});
  return {pieces.begin(), pieces.end()};
}

int take_code_point(std::string_view& text) {
  const Letter letter = first_letter(text);
  text.remove_prefix(letter.bytes);
  return letter.code;
}

std::optional<std::string> unicode_mapped(std::string_view text, int options) {
  if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) {
    return std::string(text);
  }
  utf8proc_uint8_t* mapped = nullptr;
  const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                 static_cast<utf8proc_ssize_t>(text.size()), &mapped,
                                 static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<void, decltype(&std::free)> owner(mapped, std::free);
  return size < 0 ? std::nullopt : std::optional(std::string(mapped, mapped + size));
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    const Letter letter = first_letter(text.substr(offset));
    if (letter.code == invalid_code_point) {
      return offset;
    }
    offset += letter.bytes;
  }
  return std::nullopt;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    width += width_of(take_code_point(text));
  }
  return width;
}

std::string shortened(std::string_view text, std::size_t width) {
  if (display_width(text) <= width) {
    return std::string(text);
  }
  std::string_view rest = text;
  std::size_t end = 0;
  for (std::size_t used = 1; (used += width_of(take_code_point(rest))) <= width;) {
    end = text.size() - rest.size();
  }
  return std::string(text.substr(0, end)) + "…";
}

std::string one_line(std::string_view text) {
  std::string line;
  line.reserve(text.size());
  while (!text.empty()) {
    const Letter letter = first_letter(text);
    if (breaks_line(letter.code)) {
      line += line.ends_with(' ') ? "" : " ";
    } else if (steers_terminal(letter.code)) {
      line += "\uFFFD";
    } else {
      line += text.substr(0, letter.bytes);
    }
    text.remove_prefix(letter.bytes);
  }
  return line;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t max_width = 80;
  return "'" + shortened(one_line(text), max_width) + "'";
}

std::string suggestion(std::string_view typed, std::span<const std::string_view> candidates) {
  constexpr std::size_t longest_compared = 100;
  const std::string lower = ascii_lower(typed.substr(0, longest_compared));
  std::size_t best_distance = std::min<std::size_t>(3, (lower.size() + 1) / 3) + 1;
  std::string best;
  for (const std::string_view candidate : candidates) {
    if (std::max(candidate.size(), lower.size()) - std::min(candidate.size(), lower.size()) >=
        best_distance) {
      continue;
    }
    const std::size_t distance = edit_distance(lower, ascii_lower(candidate));
    if (distance < best_distance) {
      best_distance = distance;
      best = "; did you mean " + in_quotes(candidate) + "?";
    }
  }
  return best;
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& candidates) {
  return suggestion(typed, std::vector<std::string_view>(candidates.begin(), candidates.end()));
}

std::string choices_hint(std::string_view typed, std::span<const std::string_view> choices) {
  const std::string near = suggestion(typed, choices);
  return near.empty() ? "; use " + listed(choices, "or") : near;
}

std::size_t choose_format(std::string_view name, std::string_view what,
                          std::span<const std::string_view> formats) {
  const auto found = std::ranges::find(formats, name);
  if (found == formats.end()) {
    throw Error(ExitCode::bad_input, "unknown " + std::string(what) + " format " + in_quotes(name) +
                                         ": choose " + listed(formats, "or") +
                                         suggestion(name, formats));
  }
  return found - formats.begin();
}

std::string listed(const std::vector<std::string>& words, std::string_view conjunction) {
  return listed(std::vector<std::string_view>(words.begin(), words.end()), conjunction);
}

std::string listed(std::span<const std::string_view> words, std::string_view conjunction) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) {
      text += i + 1 < words.size() ? ", " : " " + std::string(conjunction) + " ";
    }
    text += words[i];
  }
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace relplan
