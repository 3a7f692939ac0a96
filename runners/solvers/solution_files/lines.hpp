#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

#include "runners/solvers/solution_files/solution.hpp"

namespace relplan::solutions {

/// A finite number, read the same way in every locale.
std::optional<double> to_number(std::string_view word);
bool contains(std::string_view text, std::string_view part);
/// The first line that is not blank, trimmed.
std::string_view first_line(std::string_view text);
/// The trimmed rest of the line after the last `label`; empty if there is none.
std::string_view text_after_last(std::string_view text, std::string_view label);
/// The number that follows the last `label`. Solvers' 1e20 for infinity counts as none.
std::optional<double> number_after_last(std::string_view text, std::string_view label);

struct Phrase {
  std::string_view words;
  StopClaim claim;
};
/// The first of `phrases` that `text` contains.
std::optional<Phrase> find_phrase(std::string_view text, std::initializer_list<Phrase> phrases);
/// Sets the status and the claim that the first matching phrase stands for; `failed` if none does.
void claim_by_phrase(Solution& solution, std::string_view status,
                     std::initializer_list<Phrase> phrases);

/// Walks the lines of a solution that are not blank. Each fault is an `InputError` with its place.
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
  std::size_t size() const { return words_.size(); }
  std::string_view word(std::size_t index) const;
  double number(std::size_t index) const;
  std::size_t count(std::size_t index) const;
  /// The line `name value ...`.
  SolutionValue named_value() const;
  SolutionValue value_at(std::size_t position, std::size_t index) const;

  [[noreturn]] void fail(std::string_view message) const;
  [[noreturn]] void fail_cut_short(std::string_view missing) const;

 private:
  std::string_view rest_;
  const Source* source_;
  std::uint32_t line_number_ = 0;
  std::string_view line_;
  bool whole_ = true;
  std::vector<std::string_view> words_;
};

}  // namespace relplan::solutions
