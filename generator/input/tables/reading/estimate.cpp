#include "generator/input/tables/reading/estimate.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

using Amounts = std::vector<Estimate::Amount>;
constexpr std::string_view decimal_digits = "0123456789";

/// With plain spaces and dashes.
std::string plain_estimate(std::string_view text) {
  std::string plain = ascii_lower(text);
  const auto replace = [&](std::initializer_list<std::string_view> signs, std::string_view with) {
    for (const std::string_view sign : signs) {
      for (std::size_t at = plain.find(sign); at != std::string::npos; at = plain.find(sign, at)) {
        plain.replace(at, sign.size(), with);
      }
    }
  };
  replace({"\u00A0", "\u202F", "\u2009"}, " ");
  replace({"\u2013", "\u2014", " to ", ".."}, "-");
  return plain;
}

/// `16:00` or `1:30:00`
std::optional<Amounts> clock_amounts(std::string_view text) {
  constexpr std::array units{EffortUnit::hours, EffortUnit::minutes, EffortUnit::seconds};
  const std::vector<std::string_view> parts = list_items(text, ":");
  if (parts.size() < 2 || parts.size() > units.size() ||
      text.find_first_not_of("0123456789:") != std::string_view::npos) {
    return std::nullopt;
  }
  Amounts amounts;
  for (const std::string_view part : parts) {
    if (!amounts.empty() && (part.size() != 2 || part[0] > '5')) {
      return std::nullopt;
    }
    amounts.push_back({std::string(part), units.at(amounts.size())});
  }
  return amounts;
}

std::optional<Amounts> amounts_in(std::string_view text, const Vocabulary& words,
                                  bool from_tracker) {
  if (auto clock = clock_amounts(text)) {
    return clock;
  }
  Amounts amounts;
  while (!text.empty()) {
    const std::size_t word = std::min(text.find_first_not_of("0123456789.,'+- "), text.size());
    std::size_t end = std::min(text.find_first_of(decimal_digits, word), text.size());
    end -= end < text.size() && text.substr(0, end).ends_with(" .") ? 1 : 0;
    const std::string_view digits = trimmed(text.substr(0, word));
    const std::string name = bare_words(text.substr(word, end - word));
    std::optional<int> unit = words.units.find(name);
    if (name == "m" && (from_tracker || !amounts.empty())) {
      unit = static_cast<int>(EffortUnit::minutes);
    }
    const bool bare =
        amounts.empty() && end == text.size() && (word == end || words.points.has(name));
    if (digits.find_first_of(decimal_digits) == std::string_view::npos ||
        !read_numeral(digits).is_number() || (!unit && !bare)) {
      return std::nullopt;
    }
    amounts.push_back(
        {std::string(digits),
         bare ? std::nullopt : std::optional(static_cast<EffortUnit>(unit.value_or(0)))});
    text.remove_prefix(end);
  }
  return amounts.empty() ? std::nullopt : std::optional(std::move(amounts));
}

/// Removes the sign of a bound or of a rough figure, and tells whether there was one.
bool take_bound(std::string_view& text) {
  for (const std::string_view sign : {"<=", ">=", "<", ">", "≤", "≥", "~", "≈"}) {
    if (text.starts_with(sign)) {
      text = trimmed(text.substr(sign.size()));
      return true;
    }
  }
  const bool open_ended = text.ends_with('+');
  text.remove_suffix(open_ended ? 1 : 0);
  return open_ended;
}

}  // namespace

std::optional<Estimate> read_estimate(std::string_view text, const Vocabulary& words,
                                      bool from_tracker) {
  constexpr std::size_t longest = 100;
  if (text.size() > longest || text.find_first_of(decimal_digits) == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string plain = plain_estimate(text);
  std::string_view rest = plain;
  const bool bound = take_bound(rest);
  // A dash with a number on each side, unlike that of "3 person-days".
  const std::size_t dash = rest.find('-', rest.find_first_of(decimal_digits));
  const bool range = dash != std::string_view::npos &&
                     trimmed(rest.substr(dash + 1)).find_first_of(decimal_digits) == 0;
  auto low = amounts_in(range ? trimmed(rest.substr(0, dash)) : rest, words, from_tracker);
  auto high = range   ? amounts_in(trimmed(rest.substr(dash + 1)), words, from_tracker)
              : bound ? low
                      : Amounts();
  if (!low || !high) {
    return std::nullopt;
  }
  if (range && !low->front().unit) {
    low->front().unit = high->front().unit;
  }
  return Estimate{std::move(*low), std::move(*high)};
}

}  // namespace relplan::tables
