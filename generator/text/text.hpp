#pragma once

#include <charconv>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace relplan {

/// Without leading and trailing white space, no-break spaces included.
std::string_view trimmed(std::string_view text);
std::string ascii_lower(std::string_view text);
constexpr bool is_letter_or_digit(int code) {
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') ||
         (code >= '0' && code <= '9');
}
/// The trimmed, non-empty pieces between separators.
std::vector<std::string> split(std::string_view text, char separator);
/// Likewise at any of `separators`, as views of `text`.
std::vector<std::string_view> list_items(std::string_view text,
                                         std::string_view separators = ",;|\n");
/// The number that all of `text` spells, in any locale.
template <typename Number, typename... Base>
std::optional<Number> text_as(std::string_view text, Base... base) {
  Number number{};
  const auto [end, error] =
      std::from_chars(text.data(), text.data() + text.size(), number, base...);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                  : std::nullopt;
}

/// Removes the first code point of `text` and gives it. An invalid byte gives -1.
int take_code_point(std::string_view& text);
/// `text` as utf8proc's `options` map it; ASCII stays as it is. Nothing if it is not UTF-8.
std::optional<std::string> unicode_mapped(std::string_view text, int options);

/// The offset of the first byte that is not valid UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);
/// The columns that `text` takes in a terminal.
std::size_t display_width(std::string_view text);
/// `text` cut to at most `width` columns, with an ellipsis when cut.
std::string shortened(std::string_view text, std::size_t width);
/// Users' text made safe for one line of a terminal or a comment: line breaks and tabs become
/// spaces; other controls, direction overrides and invalid bytes become U+FFFD.
std::string one_line(std::string_view text);
/// Users' text inside a message: on one line, shortened, in single quotes.
std::string in_quotes(std::string_view text);

/// "; did you mean 'x'?" for the candidate nearest to `typed`, or "" when none is near.
std::string suggestion(std::string_view typed, std::span<const std::string_view> candidates);
std::string suggestion(std::string_view typed, const std::vector<std::string>& candidates);
/// The `suggestion`, or else "; use a, b or c".
std::string choices_hint(std::string_view typed, std::span<const std::string_view> choices);
/// The position of `name` among the formats of `what`. Throws `Error` (bad input) if it is none.
std::size_t choose_format(std::string_view name, std::string_view what,
                          std::span<const std::string_view> formats);
/// "a, b and c", or with another `conjunction`.
std::string listed(std::span<const std::string_view> words, std::string_view conjunction = "and");
std::string listed(const std::vector<std::string>& words, std::string_view conjunction = "and");
/// "1 team", "3 teams".
std::string counted(std::size_t count, std::string_view noun);

/// 32 hexadecimal digits that identify `content` (XXH3; not proof against forgery).
std::string fingerprint(std::string_view content);

}  // namespace relplan
