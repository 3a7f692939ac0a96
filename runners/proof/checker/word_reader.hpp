#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <exception>
#include <istream>
#include <string>
#include <string_view>
#include <utility>

#include "runners/proof/checker/checker.hpp"

namespace relplan::vipr {

/// Ends a check. It never leaves `check_certificate`.
struct Refusal : std::exception {
  explicit Refusal(Verdict why) : verdict(std::move(why)) {}
  Verdict verdict;
};

/// The words of a certificate. Whatever is not as asked for throws `Refusal`.
class WordReader {
 public:
  WordReader(std::istream& text, const Limits& limits) : text_(*text.rdbuf()), limits_(limits) {}

  /// Valid until the next call.
  const std::string& word();
  /// Makes the next call give the last word again.
  void put_back() { put_back_ = true; }
  void expect(std::string_view wanted);
  void expect_end();
  /// A whole number from 0 to `limit` - 1.
  std::size_t below(std::size_t limit, std::string_view what);
  /// An integer, a fraction or a decimal.
  mpq_class number();

  /// Counts work, and ends the check when it is told to stop.
  void spend(std::size_t work);
  [[noreturn]] void refuse(std::string cause, Verdict::Kind kind = Verdict::Kind::refused) const;

 private:
  int take();
  bool advance();

  std::streambuf& text_;
  const Limits& limits_;
  std::string word_;
  bool put_back_ = false;
  std::size_t bytes_ = 0;
  std::size_t work_ = 0;
  std::size_t line_ = 1;
  std::size_t word_line_ = 1;
};

}  // namespace relplan::vipr
