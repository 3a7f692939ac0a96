#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace relplan::glpk {

/// The finite number that is the whole of the text.
std::optional<double> parse_number(std::string_view text);

/// Walks a text line by line, split at blanks: the shape of every file the worker reads or writes.
class WordReader {
 public:
  explicit WordReader(std::string_view text) : rest_(text) {}

  /// Moves to the next line that has a word. False at the end of the text.
  bool next_line();

  std::size_t size() const { return words_.size(); }
  bool indented() const { return indented_; }

  /// These throw std::runtime_error, naming the line, when there is no such word or number.
  std::string_view word(std::size_t index) const;
  double number(std::size_t index) const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::string_view rest_;
  std::vector<std::string_view> words_;
  std::size_t line_ = 0;
  bool indented_ = false;
};

}  // namespace relplan::glpk
