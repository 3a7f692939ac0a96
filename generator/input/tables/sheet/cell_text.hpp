#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace relplan::tables {

/// What a cell's format makes of its number.
enum class NumberStyle : std::uint8_t { number, date, time, elapsed };

NumberStyle builtin_style(unsigned format_id);
NumberStyle style_of_format(std::string_view code);

/// Appends `text` with escapes such as `_x000D_` undone, and with LF for every line end.
void append_unescaped(std::string_view text, std::string& to);

/// Files hold 17 digits, of which spreadsheets show 15: 0.30000000000000004 is 0.3.
std::string as_shown(std::string_view stored);
/// "2026-03-31" or "2026-03-31 09:30", for days since the start of 1900 or of 1904.
std::optional<std::string> iso_date(double serial, bool from_1904);
/// "2026-03-31T09:30:00Z" as `iso_date` would write it.
std::string written_date(std::string_view value);
/// "36:00" or "0:01:30", for a length of time in days.
std::optional<std::string> clock_text(double days);

}  // namespace relplan::tables
