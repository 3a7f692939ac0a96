#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "generator/number/decimal.hpp"

namespace relplan {

/// One part of a `Text`. It views strings that it does not own.
struct TextPiece {
  enum class Kind : std::uint8_t {
    words,
    figure,  ///< "1234.5", or for people "1,234.5".
    money,   ///< A figure that shows cents wherever its neighbours do.
    share,   ///< A fraction that is written as a percentage.
    symbol,  ///< ">", or for people "→".
    name,    ///< An id and its title.
    item_separator,
  };
  Kind kind = Kind::words;
  std::string_view exact{};     ///< The words, the exact spelling or the id.
  std::string_view readable{};  ///< The spelling for people, or the title.
  Decimal value{};              ///< Of a figure, money or a share.
};

#ifdef RELPLAN_TYPED_TEXT
/// Words with typed figures and names among them, which each format spells in its own way.
class Text {
 public:
  Text();
  Text(const char* words);
  Text(std::string words);
  Text(std::string_view words);

  bool empty() const;
  Text& operator+=(const Text& more);
  friend Text operator+(Text left, const Text& right) { return std::move(left += right); }
  friend bool operator==(const Text& left, const Text& right);
};
#else
// Until every caller has moved, a text is a string with the spans of spans.hpp.
using Text = std::string;
#endif

/// What may fill a `{}` of a `phrase`. A bare number is written exactly, as words.
struct PhraseArgument {
#ifdef RELPLAN_TYPED_TEXT
  PhraseArgument(const Text& text) : value(&text) {}
#endif
  PhraseArgument(const char* words) : value(std::string_view(words)) {}
  PhraseArgument(const std::string& words) : value(std::string_view(words)) {}
  PhraseArgument(std::string_view words) : value(words) {}
  PhraseArgument(Decimal number) : value(number) {}
  template <std::integral Whole>
  PhraseArgument(Whole number) : value(Decimal(number)) {}
  PhraseArgument(char) = delete;
  PhraseArgument(bool) = delete;

  std::variant<const Text*, std::string_view, Decimal> value;
};

Text filled_pattern(std::string_view pattern, std::initializer_list<PhraseArgument> arguments);

/// `pattern` with the next argument in place of each `{}`. No other braces are special.
template <typename... Arguments>
Text phrase(std::string_view pattern, const Arguments&... arguments) {
  return filled_pattern(pattern, {PhraseArgument(arguments)...});
}

Text join(const std::vector<Text>& items, const Text& separator);
/// Appends `item`, after `separator` unless `list` is empty. An empty item changes nothing.
void append_item(Text& list, const Text& separator, const Text& item);
/// "a, b and c", or with another `conjunction`.
Text listing(const std::vector<Text>& items, std::string_view conjunction = "and");
/// "a, b and c", or "a, b and 7 more" when there are over `most`.
Text listed_briefly(const std::vector<Text>& items, std::size_t most);

/// An id, or a date, that a page never breaks across lines. The title may be empty.
Text titled_name(std::string_view id, std::string_view title = {});
/// A sign that has another spelling for people.
Text symbol(std::string_view exact, std::string_view readable);
/// Goes between the items of a list in a table's cell. A page gives each item a line.
Text item_separator();

/// With exact figures, and names as "sso (Single sign-on)".
std::string spelled(const Text& text);
/// The same with ids alone, for a narrow cell.
std::string spelled_briefly(const Text& text);
/// As `spelled`, but with figures grouped and rounded.
std::string spelled_readably(const Text& text);

}  // namespace relplan
