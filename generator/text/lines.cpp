#include "generator/text/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::optional<double> to_number(std::string_view word) {
  const auto value = text_as<double>(word.substr(word.starts_with('+') ? 1 : 0));
  return value && std::isfinite(*value) ? value : std::nullopt;
}

bool Lines::next() {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  words_.clear();
  line_ = {};
  while (line_.empty() && !rest_.empty()) {
    const std::size_t end =
        std::ranges::find_if(rest_, [](char c) { return c == '\n' || c == '\r'; }) - rest_.begin();
    indented_ = is_blank(rest_.front());
    line_ = trimmed(rest_.substr(0, end));
    whole_ = end < rest_.size();
    rest_.remove_prefix(end);
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, rest_.size()));
    ++line_number_;
  }
  for (const auto* begin = line_.begin(); begin != line_.end();) {
    const auto* end = std::find_if(begin, line_.end(), is_blank);
    words_.emplace_back(begin, end);
    begin = std::find_if_not(end, line_.end(), is_blank);
  }
  return !line_.empty();
}

void Lines::expect(std::string_view what) {
  if (!next()) {
    fail_cut_short(what);
  }
}

std::string_view Lines::seek(std::string_view start) {
  while (next()) {
    if (line_.starts_with(start)) {
      return trimmed(line_.substr(start.size()));
    }
  }
  fail_cut_short(in_quotes(start));
}

std::string_view Lines::word(std::size_t index) const {
  if (index >= words_.size()) {
    if (!whole_) {
      fail_cut_short("the end of this line");
    }
    fail(fmt::format("expected more on the line {}", in_quotes(line_)));
  }
  return words_[index];
}

double Lines::number(std::size_t index) const {
  const std::optional<double> value = to_number(word(index));
  if (!value) {
    fail(fmt::format("expected a number, not {}", in_quotes(word(index))));
  }
  return *value;
}

std::size_t Lines::count(std::size_t index) const {
  const auto value = text_as<std::uint32_t>(word(index));
  if (!value) {
    fail(fmt::format("expected a whole number, not {}", in_quotes(word(index))));
  }
  return *value;
}

void Lines::fail(std::string_view message) const {
  fail_at({source_, std::max(line_number_, 1U)}, message);
}

void Lines::fail_cut_short(std::string_view missing) const {
  fail(fmt::format("the file is cut short: it ends before {}", missing));
}

}  // namespace relplan
