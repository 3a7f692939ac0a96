#include "runners/solvers/glpk/words.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

namespace relplan::glpk {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  const char* const last = text.data() + text.size();
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), last, value);
  return error == std::errc{} && end == last && std::isfinite(value) ? std::optional(value)
                                                                     : std::nullopt;
}

bool WordReader::next_line() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
    ++line_;
    indented_ = !line.empty() && is_blank(line.front());
    for (std::size_t at = 0; at < line.size(); ++at) {
      const std::size_t start = at;
      while (at < line.size() && !is_blank(line[at])) {
        ++at;
      }
      if (at > start) {
        words_.push_back(line.substr(start, at - start));
      }
    }
  }
  return !words_.empty();
}

std::string_view WordReader::word(std::size_t index) const {
  if (index >= words_.size()) {
    fail("the line ends too early");
  }
  return words_[index];
}

double WordReader::number(std::size_t index) const {
  const std::optional<double> value = parse_number(word(index));
  if (!value) {
    fail("'" + std::string(word(index)) + "' is not a number");
  }
  return *value;
}

void WordReader::fail(const std::string& cause) const {
  throw std::runtime_error("line " + std::to_string(line_) + ": " + cause);
}

}  // namespace relplan::glpk
