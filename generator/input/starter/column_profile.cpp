#include "generator/input/starter/column_profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "generator/input/tables/reading/estimate.hpp"
#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan::tables {
namespace {

/// `2026-03-31`, `31.03.26` or `31/Mar/26 9:00`: a day and a year, with something between them.
bool looks_like_date(std::string_view text) {
  constexpr std::size_t longest = 70;
  const auto digits = std::ranges::count_if(text, [](char c) { return c >= '0' && c <= '9'; });
  const auto twice = [&](char mark) { return std::ranges::count(text, mark) >= 2; };
  return text.size() <= longest && digits >= 4 &&
         (twice('/') || twice('-') || twice('.') || (digits >= 5 && twice(' ')));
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

}  // namespace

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
                        header_words(name)});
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

Decimal rough_number(std::string_view text) {
  const Numeral numeral = read_numeral(text);
  const Decimal number = numeral.with_point.value_or(numeral.with_comma.value_or(0));
  return std::clamp<Decimal>(number, -max_magnitude, max_magnitude);
}

}  // namespace relplan::tables
