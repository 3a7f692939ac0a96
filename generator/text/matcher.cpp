#include "generator/text/matcher.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <utility>

#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// The day that a text spells, as 20270331, for either order of its numbers; 0 for none.
struct SpelledDay {
  int day_first = 0;
  int month_first = 0;
  bool has_time = false;

  /// 0 if the order matters.
  int certain() const {
    return day_first == 0 || month_first == 0 || day_first == month_first
               ? std::max(day_first, month_first)
               : 0;
  }
};

/// From 1, by an English name or its first letters; 0 for any other word.
unsigned month_named(std::string_view word) {
  constexpr std::array<std::string_view, 12> months{
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  const auto* const found =
      std::ranges::find_if(months, [&](std::string_view name) { return name.starts_with(word); });
  return word.size() < 3 || found == months.end() ? 0 : found - months.begin() + 1;
}

int day_number(std::string_view year, unsigned month, std::string_view day) {
  const int years = text_as<int>(year).value_or(-3000) + (year.size() == 2 ? 2000 : 0);
  const unsigned days = day.size() <= 2 ? text_as<unsigned>(day).value_or(0) : 0;
  const bool exists = years >= 1900 && years < 3000 && month <= 12 &&
                      (std::chrono::year(years) / std::chrono::month(month) / days).ok();
  return exists ? years * 10'000 + static_cast<int>(month * 100 + days) : 0;
}

/// `text` is folded.
SpelledDay spelled_day(std::string_view text) {
  const std::size_t colon = text.find(':');
  const bool has_time = colon != std::string_view::npos;
  text = has_time ? text.substr(0, text.find_last_of(" t", colon)) : text;
  const std::vector<std::string_view> parts = list_items(text, " -/.,");
  if (parts.size() != 3) {
    return {};
  }
  const auto in_order = [&](std::size_t year, std::size_t month, std::size_t day) {
    const unsigned named = month_named(parts[month]);
    return day_number(parts[year], text_as<unsigned>(parts[month]).value_or(named), parts[day]);
  };
  const bool has_name = month_named(parts[0]) + month_named(parts[1]) > 0;
  const bool has_points = text.find('.') != std::string_view::npos;
  // Neither the list "1, 2, 10" nor the version 1.2.10 is a date.
  if (!has_name && (text.find(',') != std::string_view::npos ||
                    (text.size() < std::string_view("01.02.27").size() && has_points))) {
    return {};
  }
  if (const int day = in_order(0, 1, 2); parts[0].size() == 4 && day != 0) {
    return {day, day, has_time};
  }
  const int day_first = in_order(2, 1, 0);
  const int month_first = in_order(2, 0, 1);
  if (has_name || has_points) {
    const int day = has_name ? std::max(day_first, month_first) : day_first;
    return {day, day, has_time};
  }
  return {day_first, month_first, has_time};
}

}  // namespace

std::string folded(std::string_view text) {
  constexpr int options = UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE;
  std::string name;
  bool gap = false;
  for (const char letter : ascii_lower(unicode_mapped(text, options).value_or(std::string(text)))) {
    if (letter == '_' || static_cast<unsigned char>(letter) <= ' ') {
      gap = !name.empty();
    } else {
      name.append(std::exchange(gap, false) ? 1 : 0, ' ').push_back(letter);
    }
  }
  return name;
}

Matcher::Matcher(const std::vector<std::string>& names) {
  for (std::size_t number = 0; number < names.size(); ++number) {
    add(names[number], number);
  }
}

void Matcher::add(std::string_view name, std::size_t number) {
  std::string key = folded(name);
  if (const SpelledDay day = spelled_day(key); day.certain() != 0 && !day.has_time) {
    days_.emplace(day.certain(), number);
  }
  names_.emplace(std::move(key), number);
}

std::optional<std::size_t> Matcher::find(std::string_view text) const {
  const std::string key = folded(text);
  if (const auto name = names_.find(key); name != names_.end()) {
    return name->second;
  }
  const SpelledDay day = has_dates() ? spelled_day(key) : SpelledDay();
  const auto found = days_.find(day.certain() != 0 || day_first_ == month_first_ ? day.certain()
                                : day_first_                                     ? day.day_first
                                                                                 : day.month_first);
  return found == days_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::size_t> Matcher::find_all(std::string_view cell) const {
  std::vector<std::size_t> numbers;
  if (const auto whole = find(cell)) {
    numbers.push_back(*whole);
  }
  for (const std::string_view item : list_items(cell)) {
    if (const auto number = item.size() < cell.size() ? find(item) : std::nullopt) {
      numbers.push_back(*number);
    }
  }
  return numbers;
}

std::optional<std::size_t> Matcher::find_at_start(std::string_view text) const {
  const std::string key = folded(text);
  std::size_t longest = 0;
  std::optional<std::size_t> found;
  for (const auto& [name, number] : names_) {
    if (name.size() > longest && key.starts_with(name) &&
        (key.size() == name.size() || key[name.size()] == ' ')) {
      longest = name.size();
      found = number;
    }
  }
  return found;
}

void Matcher::learn_date_order(std::string_view text) {
  const SpelledDay day = spelled_day(folded(text));
  day_first_ |= day.day_first != 0 && day.month_first == 0;
  month_first_ |= day.month_first != 0 && day.day_first == 0;
}

bool Matcher::could_match(std::string_view text) const {
  const SpelledDay day = spelled_day(folded(text));
  return day_first_ == month_first_ &&
         (days_.contains(day.day_first) || days_.contains(day.month_first));
}

}  // namespace relplan
