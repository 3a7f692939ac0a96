#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "generator/input/tables/presets/vocabulary.hpp"
#include "generator/input/tables/sheet/header.hpp"
#include "generator/number/decimal.hpp"

namespace relplan::tables {

enum class ValueKind : std::uint8_t { number, duration, points, range, date, broken, word };

inline constexpr std::size_t max_tallies = 1'000;

/// A value, and the number of cells that hold it.
struct ValueCount {
  std::string text;
  ValueKind kind = ValueKind::word;
  std::size_t count = 0;
};

/// What a column holds.
struct ColumnProfile {
  std::uint32_t column = 0;
  std::string name;                  ///< As in the header.
  std::string own_name;              ///< With `(2)` if the header has the name twice.
  std::vector<std::string> words{};  ///< The name as `bare_words`: first without its brackets.
  std::size_t filled = 0;
  std::size_t zeros = 0;
  std::size_t letters = 0;
  std::array<std::size_t, 7> kinds{};  ///< Cells, by `ValueKind`.
  std::vector<ValueCount> values{};    ///< The distinct ones in their order, up to `max_tallies`.

  std::size_t count(ValueKind kind) const { return kinds.at(static_cast<std::size_t>(kind)); }
  /// Whether `cells` are more than half of those that are filled.
  bool is_most(std::size_t cells) const { return cells * 2 > filled; }
  bool is_mostly(ValueKind kind) const { return is_most(count(kind)); }
  /// Cells that say more than "0".
  std::size_t used() const { return filled - zeros; }
  bool is_numeric() const { return filled > 0 && count(ValueKind::number) * 5 >= filled * 4; }
  bool is_varied() const { return values.size() * 2 > std::min(filled, max_tallies); }
  std::size_t mean_length() const { return letters / std::max<std::size_t>(filled, 1); }
  /// "'Owner' ('Ann', 'Bo', ...)"
  std::string with_samples() const;
  /// The name's `bare_words` without a number at their end: "Tag 1" and "Tag2" are both "tag".
  std::string stem() const;
  /// The cells whose `bare_words` are among `phrases`.
  std::size_t cells_among(const Phrases& phrases) const;
  bool is_named(const Phrases& phrases) const;
  bool mentions(const Phrases& phrases) const;
};

using RowTest = std::function<bool(const Row&)>;
std::vector<ColumnProfile> profile_columns(const Sheet& sheet, const Header& header,
                                           const Vocabulary& words, bool from_tracker,
                                           const RowTest& counts);

/// The ways to read a header as `bare_words`: without its brackets, whole, and split at capitals.
std::vector<std::string> header_words(std::string_view name);
/// The same, and a word that is several known ones run together is split: "storypoint".
std::vector<std::string> header_words(std::string_view name, const Vocabulary& words);
/// A cell's number under either decimal mark, or 0.
Decimal rough_number(std::string_view text);

}  // namespace relplan::tables
