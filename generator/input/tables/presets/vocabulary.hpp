#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/yaml/node.hpp"

namespace relplan::tables {

enum class EffortUnit : std::uint8_t { days, weeks, hours, minutes, seconds, months, milliseconds };
inline constexpr std::array<std::string_view, 7> effort_unit_names{
    "days", "weeks", "hours", "minutes", "seconds", "months", "milliseconds"};

inline std::string_view unit_name(EffortUnit unit) {
  return effort_unit_names.at(static_cast<std::size_t>(unit));
}
inline bool is_within_day(EffortUnit unit) {
  return unit != EffortUnit::days && unit != EffortUnit::weeks && unit != EffortUnit::months;
}

/// Lists of texts, by name.
using TextLists = std::map<std::string, std::vector<std::string>, std::less<>>;

/// `text` as its bare words, so that "✅ Won't  do" is "wont do": without case, accents or
/// punctuation. `#` and `%` count as words.
std::string bare_words(std::string_view text);

/// Words and phrases, each with a number. Look-ups take `bare_words`.
class Phrases {
 public:
  /// The first number given for a phrase stays.
  void add(std::string_view phrase, int number);
  std::optional<int> find(std::string_view words) const;
  /// The number of the longest phrase among `words`.
  std::optional<int> find_within(std::string_view words) const;
  bool has(std::string_view words) const { return find(words).has_value(); }

 private:
  std::map<std::string, int, std::less<>> numbers_;
};

/// What people write in backlogs, in all the languages of `templates/presets/words`.
struct Vocabulary {
  /// By role. A phrase's number is its place in its list: the likeliest comes first.
  std::map<std::string, Phrases, std::less<>> headers;
  Phrases finished;    ///< Statuses of work that is done or dropped.
  Phrases open;        ///< Those of other work, and the lack of a resolution.
  Phrases yes;         ///< A tick in a column such as "Done".
  Phrases either;      ///< The "or" between two ids.
  Phrases nothing;     ///< What people write for no link.
  Phrases epics;       ///< Types of rows that only group others.
  Phrases points;      ///< Units of size that are no time.
  Phrases units;       ///< Each with its `EffortUnit`.
  Phrases priorities;  ///< Each with a placeholder for its revenue.
  Phrases sizes;       ///< Each with a placeholder for its days.
  /// By preset, then by folded English header or value.
  std::map<std::string, TextLists, std::less<>> translations;

  /// Adds the words of one language. Reports what is wrong in them.
  void add(const Node& language, Diagnostics& diagnostics);
  const Phrases& headers_of(std::string_view role) const;
  /// Whether `text` is a word for nothing, or only dashes.
  bool means_nothing(std::string_view text) const;
  /// The unit that a header names: "Estimate (h)", "Person-months".
  std::optional<EffortUnit> unit_in(std::string_view header) const;
};

/// A text, or a list of them; nothing for nullptr.
std::vector<std::string> read_texts(const Node* node, Diagnostics& diagnostics);
/// Adds a map from English headers and values to their translations.
void read_translations(const Node* map, TextLists& translations, Diagnostics& diagnostics);

}  // namespace relplan::tables
