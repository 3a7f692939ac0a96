#include "generator/input/benchmarks/number_stream.hpp"

#include <algorithm>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {

NumberStream::NumberStream(std::string_view text, const Source* source)
    : rest_(text), where_{source} {
  constexpr std::string_view byte_order_mark = "\uFEFF";
  if (rest_.starts_with("\xFF\xFE") || rest_.starts_with("\xFE\xFF")) {
    fail_at(where_, "the file is in UTF-16; save it as UTF-8");
  }
  rest_.remove_prefix(rest_.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
}

std::string_view NumberStream::next_word() {
  constexpr std::string_view spaces = " \t\r\n\f\x1A";
  where_.column += word_size_;
  for (; !rest_.empty() && spaces.find(rest_[0]) != std::string_view::npos;
       rest_.remove_prefix(1)) {
    ++where_.column;
    if (rest_[0] == '\n' || (rest_[0] == '\r' && !rest_.starts_with("\r\n"))) {
      ++where_.line;
      where_.column = 1;
    }
  }
  word_size_ = std::min(rest_.find_first_of(spaces), rest_.size());
  const std::string_view word = rest_.substr(0, word_size_);
  rest_.remove_prefix(word_size_);
  return word;
}

Decimal NumberStream::amount(std::string_view what) {
  const std::string_view word = next_word();
  if (word.empty()) {
    fail_at(where_, "the file ends where {} should be", what);
  }
  const auto number = Decimal::parse(word);
  if (!number || *number < 0 || *number > max_magnitude) {
    fail_at(where_, "{} must be a number from 0 to 1e15, not {}", what, in_quotes(word));
  }
  return *number;
}

std::size_t NumberStream::whole(std::string_view what, std::size_t least, std::size_t most) {
  const Decimal number = amount(what);
  if (!number.is_whole() || number < least || number > most) {
    fail_at(where_, "{} must be a whole number from {} to {}, not {}", what, least, most, number);
  }
  return static_cast<std::size_t>(number.to_int64());
}

void NumberStream::expect_end(std::string_view after) {
  if (const std::string_view word = next_word(); !word.empty()) {
    fail_at(where_, "the file should end after {}, but goes on with {}", after, in_quotes(word));
  }
}

}  // namespace relplan
