#include "generator/input/tables/sheet/cell_text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "generator/number/decimal.hpp"
#include "generator/scenario/calendar.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

constexpr std::size_t escape_size = 7;
constexpr std::int64_t seconds_per_day = 86'400;
constexpr double last_serial = 2'958'465;  // The end of the year 9999.

/// The UTF-16 unit of an escape at the start of `text`, or 0.
std::int32_t escaped_unit(std::string_view text) {
  return text.starts_with("_x") && text.size() >= escape_size && text[escape_size - 1] == '_'
             ? text_as<std::uint16_t>(text.substr(2, 4), 16).value_or(0)
             : 0;
}

std::string hours_and_minutes(std::int64_t seconds, int hour_digits) {
  const std::string text =
      fmt::format("{:0{}}:{:02}", seconds / 3600, hour_digits, seconds / 60 % 60);
  return seconds % 60 == 0 ? text : fmt::format("{}:{:02}", text, seconds % 60);
}

}  // namespace

NumberStyle builtin_style(unsigned format_id) {
  const auto among = [format_id](unsigned first, unsigned last) {
    return format_id >= first && format_id <= last;
  };
  if (format_id == 46) {
    return NumberStyle::elapsed;
  }
  if (among(18, 21) || among(45, 47)) {
    return NumberStyle::time;
  }
  return among(14, 22) || among(27, 36) || among(50, 58) ? NumberStyle::date : NumberStyle::number;
}

// Looks for date letters outside literal text, such as `"days"`, `\d` and `[Red]`.
NumberStyle style_of_format(std::string_view code) {
  const std::string lower = ascii_lower(code);
  std::string letters;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    const char letter = lower[i];
    if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(lower.find(letter == '"' ? '"' : ']', i + 1), lower.size());
      if (letter == '[' && end > i + 1 && lower.find_first_not_of("hms", i + 1) == end) {
        return NumberStyle::elapsed;
      }
      i = end;
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      ++i;
    } else if (letter == '0' || letter == '#') {
      return NumberStyle::number;
    } else if (std::string_view("dmyhs").find(letter) != std::string_view::npos) {
      letters += letter;
    }
  }
  if (letters.empty() || lower == "standard") {
    return NumberStyle::number;
  }
  const bool time = letters.find_first_of("dy") == std::string::npos &&
                    letters.find_first_of("hs") != std::string::npos;
  return time ? NumberStyle::time : NumberStyle::date;
}

void append_unescaped(std::string_view text, std::string& to) {
  while (!text.empty()) {
    std::int32_t code = escaped_unit(text);
    std::size_t length = escape_size;
    if (code >= 0xD800 && code < 0xDC00) {
      if (const std::int32_t low = escaped_unit(text.substr(length));
          low >= 0xDC00 && low < 0xE000) {
        code = 0x10000 + (code - 0xD800) * 0x400 + (low - 0xDC00);
        length += escape_size;
      }
    }
    if (code == 0 || !utf8proc_codepoint_valid(code)) {
      to += text[0] == '\r' ? std::string_view() : text.substr(0, 1);
      text.remove_prefix(1);
      continue;
    }
    std::array<utf8proc_uint8_t, 4> bytes{};
    const auto size = code == '\r' ? 0 : utf8proc_encode_char(code, bytes.data());
    to.append(bytes.data(), bytes.data() + size);
    text.remove_prefix(length);
  }
}

std::string as_shown(std::string_view stored) {
  if (stored.size() <= 15 && stored.find_first_not_of("0123456789") == std::string_view::npos) {
    return std::string(stored);
  }
  const auto value = text_as<double>(stored);
  if (!value || !(std::abs(*value) < 1e18)) {
    return std::string(stored);
  }
  const auto shown = text_as<double>(fmt::format("{:.15g}", *value));
  return Decimal::from_double(shown.value_or(*value), 15).to_string();
}

std::optional<std::string> iso_date(double serial, bool from_1904) {
  namespace chrono = std::chrono;
  if (!(serial >= 0 && serial <= last_serial)) {
    return std::nullopt;
  }
  const std::int64_t seconds = std::llround(serial * seconds_per_day);
  const std::int64_t days = seconds / seconds_per_day;
  // The system of 1900 counts a 29 February that the year did not have.
  const chrono::sys_days start =
      from_1904 ? chrono::year(1904) / 1 / 1 : chrono::year(1899) / 12 / (days < 60 ? 31 : 30);
  const std::string text = date_text(static_cast<Date>(start.time_since_epoch().count() + days));
  const std::int64_t time = seconds % seconds_per_day;
  return time == 0 ? text : text + " " + hours_and_minutes(time, 2);
}

std::string written_date(std::string_view value) {
  std::string text(value.substr(0, value.find_first_of(".Z")));
  std::ranges::replace(text, 'T', ' ');
  for (const std::string_view end : {":00", " 00:00"}) {
    text.resize(text.size() - (text.ends_with(end) ? end.size() : 0));
  }
  return text;
}

std::optional<std::string> clock_text(double days) {
  if (!(days >= 0 && days <= last_serial)) {
    return std::nullopt;
  }
  return hours_and_minutes(std::llround(days * seconds_per_day), 1);
}

}  // namespace relplan::tables
