#include "runners/solvers/solution_files/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/text.hpp"

namespace relplan::solutions {
namespace {

constexpr std::string_view blanks = " \t";

template <typename Number>
std::optional<Number> from_word(std::string_view word) {
  Number value{};
  const char* end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value);
  return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<double> to_number(std::string_view word) {
  const auto value = from_word<double>(word.substr(word.starts_with('+') ? 1 : 0));
  return value && std::isfinite(*value) ? value : std::nullopt;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string_view first_line(std::string_view text) {
  Lines lines(text, nullptr);
  return lines.next() ? lines.line() : std::string_view{};
}

std::string_view text_after_last(std::string_view text, std::string_view label) {
  const std::size_t found = text.rfind(label);
  if (found == std::string_view::npos) {
    return {};
  }
  text.remove_prefix(found + label.size());
  return trimmed(text.substr(0, text.find_first_of("\r\n")));
}

std::optional<double> number_after_last(std::string_view text, std::string_view label) {
  constexpr double infinite = 1e20;
  const std::string_view rest = text_after_last(text, label);
  const auto value = to_number(rest.substr(0, rest.find_first_of(blanks)));
  return value && std::abs(*value) < infinite ? value : std::nullopt;
}

std::optional<Phrase> find_phrase(std::string_view text, std::initializer_list<Phrase> phrases) {
  for (const Phrase& phrase : phrases) {
    if (contains(text, phrase.words)) {
      return phrase;
    }
  }
  return std::nullopt;
}

void claim_by_phrase(Solution& solution, std::string_view status,
                     std::initializer_list<Phrase> phrases) {
  const std::optional<Phrase> phrase = find_phrase(status, phrases);
  solution.status = status;
  solution.claim = phrase ? phrase->claim : StopClaim::failed;
}

bool Lines::next() {
  words_.clear();
  line_ = {};
  while (line_.empty() && !rest_.empty()) {
    const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
    line_ = trimmed(rest_.substr(0, end));
    whole_ = end < rest_.size();
    rest_.remove_prefix(end);
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, rest_.size()));
    ++line_number_;
  }
  for (std::size_t begin = 0; begin < line_.size();) {
    const std::size_t end = std::min(line_.find_first_of(blanks, begin), line_.size());
    words_.push_back(line_.substr(begin, end - begin));
    begin = line_.find_first_not_of(blanks, end);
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
  const auto value = from_word<std::uint32_t>(word(index));
  if (!value) {
    fail(fmt::format("expected a whole number, not {}", in_quotes(word(index))));
  }
  return *value;
}

SolutionValue Lines::named_value() const {
  return {std::string(word(0)), std::nullopt, number(1), line_number_};
}

SolutionValue Lines::value_at(std::size_t position, std::size_t index) const {
  return {{}, position, number(index), line_number_};
}

void Lines::fail(std::string_view message) const {
  fail_at({source_, std::max(line_number_, 1U)}, message);
}

void Lines::fail_cut_short(std::string_view missing) const {
  fail(fmt::format("the file is cut short: it ends before {}", missing));
}

}  // namespace relplan::solutions
