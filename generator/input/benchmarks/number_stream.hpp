#pragma once

#include <cstddef>
#include <string_view>

#include "generator/diagnostics/location.hpp"
#include "generator/number/decimal.hpp"

namespace relplan {

/// Reads numbers that are separated by white space. `what` names the expected number in a
/// message: "the number of levels".
class NumberStream {
 public:
  NumberStream(std::string_view text, const Source* source);

  /// A number that is not negative.
  Decimal amount(std::string_view what);
  std::size_t whole(std::string_view what, std::size_t least, std::size_t most);
  void expect_end(std::string_view after);

  /// The place of the number that was read last.
  const Location& where() const { return where_; }

 private:
  std::string_view next_word();

  std::string_view rest_;
  Location where_;
  std::size_t word_size_ = 0;
};

}  // namespace relplan
