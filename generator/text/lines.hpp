#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "generator/diagnostics/location.hpp"

namespace relplan {

/// A finite number, read the same way in every locale.
std::optional<double> to_number(std::string_view word);

/// Walks the lines of a text that are not blank. Each fault is an `InputError` with its place.
class Lines {
 public:
  Lines(std::string_view text, const Source* source) : rest_(text), source_(source) {}

  /// Moves on; false at the end of the file.
  bool next();
  /// Moves on; the file must not end before `what`.
  void expect(std::string_view what);
  /// Moves to the next line that starts with `start`, which must exist, and gives its rest.
  std::string_view seek(std::string_view start);

  std::string_view line() const { return line_; }
  /// Whether the line has its line break.
  bool is_whole() const { return whole_; }
  bool indented() const { return indented_; }
  std::uint32_t line_number() const { return line_number_; }
  std::size_t size() const { return words_.size(); }
  std::string_view word(std::size_t index) const;
  double number(std::size_t index) const;
  std::size_t count(std::size_t index) const;

  [[noreturn]] void fail(std::string_view message) const;
  [[noreturn]] void fail_cut_short(std::string_view missing) const;

 private:
  std::string_view rest_;
  const Source* source_;
  std::uint32_t line_number_ = 0;
  std::string_view line_;
  bool whole_ = true;
  bool indented_ = false;
  std::vector<std::string_view> words_;
};

}  // namespace relplan
