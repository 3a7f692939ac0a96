#include "generator/input/starter/column_profile.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "generator/input/tables/reading/cell_lists.hpp"
#include "generator/input/tables/reading/estimate.hpp"
#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan::tables {
namespace {

bool has_year_or_time(std::string_view text) {
  for (std::size_t start = 0; start + 4 <= text.size(); ++start) {
    const std::string_view part = text.substr(start, 4);
    if (is_digits(part.substr(2)) &&
        (part.starts_with("19") || part.starts_with("20") || part[1] == ':')) {
      return true;
    }
  }
  return false;
}

/// `2026-03-31`, `31.03.26` or `31/Mar/26 9:00`: a day and a year, with something between them.
bool looks_like_date(std::string_view text) {
  constexpr std::size_t longest = 70;
  const auto digits = std::ranges::count_if(text, [](char c) { return c >= '0' && c <= '9'; });
  const auto twice = [&](char mark) { return std::ranges::count(text, mark) >= 2; };
  return text.size() <= longest && digits >= 4 &&
         (twice('/') || twice('-') || twice('.') ||
          (digits >= 5 && twice(' ') && has_year_or_time(text)));
}

ValueKind kind_of_cell(Cell cell, const Vocabulary& words, bool from_tracker) {
  using Kind = ValueKind;
  if (cell.kind != Cell::Kind::text && cell.kind != Cell::Kind::number) {
    return cell.kind == Cell::Kind::date ? Kind::date : Kind::broken;
  }
  if (read_numeral(cell.text).is_number()) {
    return Kind::number;
  }
  if (const auto estimate = read_estimate(cell.text, words, from_tracker)) {
    return estimate->is_range()   ? Kind::range
           : estimate->has_unit() ? Kind::duration
                                  : Kind::points;
  }
  return looks_like_date(cell.text) ? Kind::date : Kind::word;
}

bool is_header_phrase(std::string_view phrase, const Vocabulary& words) {
  return words.units.has(phrase) || words.points.has(phrase) ||
         std::ranges::any_of(words.headers,
                             [&](const auto& role) { return role.second.has(phrase); });
}

/// `joined` as at most `most` known words, or as a known phrase.
std::optional<std::string> unjoined(const std::string& joined, const Vocabulary& words, int most) {
  if (is_header_phrase(joined, words)) {
    return joined;
  }
  for (std::size_t cut = 2; most > 1 && cut + 2 <= joined.size(); ++cut) {
    const std::string head = joined.substr(0, cut) + ' ';
    if (is_header_phrase(head + joined.substr(cut), words)) {
      return head + joined.substr(cut);
    }
    if (is_header_phrase(joined.substr(0, cut), words)) {
      if (const auto tail = unjoined(joined.substr(cut), words, most - 1)) {
        return head + *tail;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::string ColumnProfile::with_samples() const {
  constexpr std::size_t most_samples = 3;
  constexpr std::size_t widest = 24;
  std::vector<std::string> samples;
  for (std::size_t i = 0; i < std::min(values.size(), most_samples + 1); ++i) {
    samples.push_back(i < most_samples ? in_quotes(shortened(values[i].text, widest)) : "...");
  }
  return fmt::format("{} ({})",
                     name.empty() ? fmt::format("column {}", column + 1) : in_quotes(own_name),
                     fmt::join(samples, ", "));
}

std::string ColumnProfile::stem() const {
  return words[1].substr(0, words[1].find_last_not_of("0123456789# ") + 1);
}

std::size_t ColumnProfile::cells_among(const Phrases& phrases) const {
  std::size_t cells = 0;
  for (const ValueCount& value : values) {
    cells += phrases.has(bare_words(value.text)) ? value.count : 0;
  }
  return cells;
}

bool ColumnProfile::is_named(const Phrases& phrases) const {
  return std::ranges::any_of(words, [&](const std::string& one) { return phrases.has(one); });
}

bool ColumnProfile::mentions(const Phrases& phrases) const {
  return std::ranges::any_of(
      words, [&](const std::string& one) { return phrases.find_within(one).has_value(); });
}

std::vector<ColumnProfile> profile_columns(const Sheet& sheet, const Header& header,
                                           const Vocabulary& words, bool from_tracker,
                                           const RowTest& counts) {
  constexpr std::size_t longest_value = 200;
  std::vector<ColumnProfile> profiles;
  profiles.reserve(header.names().size());
  for (const std::string& name : header.names()) {
    const auto column = static_cast<std::uint32_t>(profiles.size());
    const Columns alike = header.find(name);
    const auto place = std::ranges::find(alike, column) - alike.begin() + 1;
    profiles.push_back({column, name, alike.size() > 1 ? fmt::format("{} ({})", name, place) : name,
                        header_words(name, words)});
  }
  std::vector<std::unordered_map<std::string, std::size_t>> places(profiles.size());
  for (Row row(header.end()); sheet.next(row);) {
    const std::size_t width = counts(row) ? std::min(profiles.size(), row.cells.size()) : 0;
    for (std::size_t column = 0; column < width; ++column) {
      const Cell cell = row[column];
      ColumnProfile& profile = profiles[column];
      if (cell.blank()) {
        continue;
      }
      const std::string key = folded(cell.text.substr(0, longest_value));
      const auto known = places[column].find(key);
      const bool is_new = known == places[column].end();
      const ValueKind kind =
          is_new ? kind_of_cell(cell, words, from_tracker) : profile.values[known->second].kind;
      ++profile.filled;
      ++profile.kinds.at(static_cast<std::size_t>(kind));
      profile.letters += cell.text.size();
      profile.zeros += cell.text.find_first_not_of("0.,:-") == std::string_view::npos ? 1 : 0;
      if (!is_new) {
        ++profile.values[known->second].count;
      } else if (profile.values.size() < max_tallies) {
        places[column].emplace(key, profile.values.size());
        profile.values.push_back({std::string(cell.text), kind, 1});
      }
    }
  }
  return profiles;
}

std::vector<std::string> header_words(std::string_view name) {
  std::string spaced;
  for (const char letter : name) {
    const bool hump = letter >= 'A' && letter <= 'Z' && !spaced.empty() && spaced.back() >= 'a' &&
                      spaced.back() <= 'z';
    spaced.append(hump ? 1 : 0, ' ').push_back(letter);
  }
  return {bare_words(name.substr(0, name.find_first_of("(["))), bare_words(name),
          bare_words(spaced)};
}

std::vector<std::string> header_words(std::string_view name, const Vocabulary& words) {
  constexpr std::size_t longest_word = 30;
  std::vector<std::string> forms = header_words(name);
  if (forms[0].size() <= longest_word && forms[0].find(' ') == std::string::npos) {
    forms[0] = unjoined(forms[0], words, 3).value_or(forms[0]);
  }
  return forms;
}

Decimal rough_number(std::string_view text) {
  const Numeral numeral = read_numeral(text);
  const Decimal number = numeral.with_point.value_or(numeral.with_comma.value_or(0));
  return std::clamp<Decimal>(number, -max_magnitude, max_magnitude);
}

}  // namespace relplan::tables
