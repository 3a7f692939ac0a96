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

  bool has_cents() const { return kind == Kind::money && readable.find('.') != readable.npos; }
  /// Of words, a figure or a symbol. With `cents`, whole money ends in ".00".
  std::string for_people(bool cents) const;
};

/// Words with typed figures and names among them, which each format spells in its own way.
class Text {
 public:
  Text() = default;
  Text(std::string words) : characters_(std::move(words)) {}
  Text(std::string_view words) : characters_(words) {}
  Text(const char* words) : characters_(words) {}
  explicit Text(const TextPiece& piece) { append(piece); }

  bool empty() const { return characters_.empty(); }
  /// They are valid until the text changes.
  std::vector<TextPiece> pieces() const;
  /// Its one figure or share, with any sign before it applied, if it holds nothing else.
  std::optional<TextPiece> figure() const;
  bool has_money() const;
  bool has_cents() const;

  void append(const TextPiece& piece);
  Text& operator+=(const Text& more);
  friend Text operator+(Text left, const Text& right) { return std::move(left += right); }
  /// Whether they are `spelled` alike.
  friend bool operator==(const Text& left, const Text& right);

 private:
  /// A piece that is not words. Its exact and its readable spelling follow one another.
  struct TypedRange {
    Decimal value;
    std::uint32_t start = 0;
    std::uint32_t exact_size = 0;
    std::uint32_t readable_size = 0;
    TextPiece::Kind kind = TextPiece::Kind::figure;
  };
  std::string characters_;
  std::vector<TypedRange> ranges_;
};

/// What may fill a `{}` of a `phrase`. A bare number is written exactly, as words.
struct PhraseArgument {
  PhraseArgument(const Text& text) : value(&text) {}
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

/// With figures as words, grouped and rounded. With `cents`, whole money ends in ".00".
Text for_people(const Text& text, bool cents = false);

/// With exact figures, and names as "sso (Single sign-on)".
std::string spelled(const Text& text);
/// The same with ids alone, for a narrow cell.
std::string spelled_briefly(const Text& text);
/// As `spelled`, but with figures grouped and rounded.
std::string spelled_readably(const Text& text);

}  // namespace relplan
