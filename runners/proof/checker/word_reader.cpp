#include "runners/proof/checker/word_reader.hpp"

#include <algorithm>
#include <cstdio>

#include "generator/text/text.hpp"

namespace relplan::vipr {
namespace {

constexpr std::size_t longest_word = 1000;
constexpr std::size_t work_between_stops = 1U << 16U;

bool is_blank(int byte) { return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r'; }

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

}  // namespace

int WordReader::take() {
  if (++bytes_ > limits_.bytes) {
    refuse("it is longer than the limit of " + std::to_string(limits_.bytes) + " bytes");
  }
  spend(1);
  const int byte = text_.sbumpc();
  line_ += byte == '\n' ? 1 : 0;
  return byte;
}

bool WordReader::advance() {
  int byte = take();
  // Comments stand only before the first word.
  for (bool comment = false; byte != EOF; byte = take()) {
    comment = byte != '\n' && (comment || (byte == '%' && word_.empty()));
    if (!comment && !is_blank(byte)) {
      break;
    }
  }
  if (byte == EOF) {
    return false;
  }
  word_line_ = line_;
  for (word_.clear(); byte != EOF && !is_blank(byte); byte = take()) {
    if (word_.size() == longest_word) {
      refuse("a word is longer than the limit of " + std::to_string(longest_word) + " bytes");
    }
    word_ += static_cast<char>(byte);
  }
  return true;
}

const std::string& WordReader::word() {
  if (!std::exchange(put_back_, false) && !advance()) {
    refuse("it is cut short");
  }
  return word_;
}

void WordReader::expect(std::string_view wanted) {
  if (word() != wanted) {
    refuse("expected " + in_quotes(wanted) + ", but found " + in_quotes(word_));
  }
}

void WordReader::expect_end() {
  if (advance()) {
    refuse(in_quotes(word_) + " follows the last derivation");
  }
}

std::size_t WordReader::below(std::size_t limit, std::string_view what) {
  const std::size_t value = text_as<std::size_t>(word()).value_or(limit);
  if (value >= limit) {
    refuse("expected " + std::string(what) + " below " + std::to_string(limit) + ", but found " +
           in_quotes(word_));
  }
  return value;
}

mpq_class WordReader::number() {
  const bool negative = word().starts_with('-');
  const std::size_t mark = word_.find_first_of("/.");
  const std::size_t start = negative ? 1 : 0;
  std::string above = word_.substr(start, mark - start);
  std::string under = mark == std::string::npos ? "1" : word_.substr(mark + 1);
  if (mark != std::string::npos && word_[mark] == '.') {
    above += under;
    under = "1" + std::string(under.size(), '0');
  }
  if (!is_digits(above) || !is_digits(under) || under.find_first_not_of('0') == std::string::npos) {
    refuse("expected a number, but found " + in_quotes(word_));
  }
  mpq_class value;
  value.get_num().set_str(above, 10);
  if (mark != std::string::npos) {
    value.get_den().set_str(under, 10);
    value.canonicalize();
  }
  if (negative) {
    value = -value;
  }
  return value;
}

void WordReader::spend(std::size_t work) {
  work_ += work;
  if (work_ >= work_between_stops) {
    work_ = 0;
    if (limits_.stop && limits_.stop()) {
      refuse("the check was stopped", Verdict::Kind::stopped);
    }
  }
}

void WordReader::refuse(std::string cause, Verdict::Kind kind) const {
  throw Refusal({.kind = kind, .line = word_line_, .cause = std::move(cause)});
}

}  // namespace relplan::vipr
